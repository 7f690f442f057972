//! The runtime of compiled programs. It needs no C library and knows no target: the few
//! lines that do are in `asm/`.
#![no_std]

pub mod abi;
pub mod layout;

#[cfg(feature = "standalone")]
mod array;
#[cfg(feature = "standalone")]
mod backtrace;
#[cfg(feature = "standalone")]
mod compare;
#[cfg(feature = "standalone")]
mod control;
#[cfg(feature = "standalone")]
mod exception;
#[cfg(feature = "standalone")]
mod fatal;
#[cfg(feature = "standalone")]
mod float_text;
#[cfg(feature = "standalone")]
mod hash;
#[cfg(feature = "standalone")]
mod heap;
#[cfg(feature = "standalone")]
mod integer_text;
#[cfg(feature = "standalone")]
mod io;
#[cfg(feature = "standalone")]
mod marshal;
#[cfg(feature = "standalone")]
mod math;
#[cfg(feature = "standalone")]
mod memory;
#[cfg(feature = "standalone")]
mod os;
#[cfg(feature = "standalone")]
mod pile;
#[cfg(feature = "standalone")]
mod settings;
#[cfg(feature = "standalone")]
mod stacks;
#[cfg(feature = "standalone")]
mod start;
#[cfg(feature = "standalone")]
mod state;
#[cfg(feature = "standalone")]
mod statistics;
#[cfg(feature = "standalone")]
mod system;
#[cfg(feature = "standalone")]
mod text;
#[cfg(feature = "standalone")]
mod value;
#[cfg(feature = "standalone")]
mod wide;
