//! The runtime of compiled programs. It needs no C library and knows no target: the few
//! lines that do are in `asm/`.
#![no_std]

pub mod layout;

#[cfg(feature = "standalone")]
pub mod os;
#[cfg(feature = "standalone")]
pub mod system;
#[cfg(feature = "standalone")]
pub mod value;
