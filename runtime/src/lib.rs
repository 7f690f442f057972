//! The runtime of compiled programs. It needs no C library and knows no target: the few
//! lines that do are in `asm/`.
#![no_std]

pub mod abi;
pub mod layout;

#[cfg(feature = "standalone")]
pub mod array;
#[cfg(feature = "standalone")]
pub mod backtrace;
#[cfg(feature = "standalone")]
pub mod compare;
#[cfg(feature = "standalone")]
pub mod control;
#[cfg(feature = "standalone")]
pub mod exception;
#[cfg(feature = "standalone")]
pub mod fatal;
#[cfg(feature = "standalone")]
pub mod float_text;
#[cfg(feature = "standalone")]
pub mod hash;
#[cfg(feature = "standalone")]
pub mod heap;
#[cfg(feature = "standalone")]
pub mod integer_text;
#[cfg(feature = "standalone")]
pub mod io;
#[cfg(feature = "standalone")]
pub mod marshal;
#[cfg(feature = "standalone")]
pub mod math;
#[cfg(feature = "standalone")]
pub mod memory;
#[cfg(feature = "standalone")]
pub mod os;
#[cfg(feature = "standalone")]
pub mod pile;
#[cfg(feature = "standalone")]
pub mod settings;
#[cfg(feature = "standalone")]
pub mod stacks;
#[cfg(feature = "standalone")]
pub mod start;
#[cfg(feature = "standalone")]
pub mod state;
#[cfg(feature = "standalone")]
pub mod statistics;
#[cfg(feature = "standalone")]
pub mod system;
#[cfg(feature = "standalone")]
pub mod text;
#[cfg(feature = "standalone")]
pub mod value;
