//! The program's global state. A compiled program has one thread.

use core::cell::UnsafeCell;
use core::ptr::null_mut;

use crate::abi::{Program, Registers};

/// A mutable static.
#[repr(transparent)]
pub struct Global<T>(UnsafeCell<T>);

// SAFETY: there is only one thread.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub const fn new(value: T) -> Global<T> {
        Global(UnsafeCell::new(value))
    }

    /// The caller does not keep the result across a call that uses the same static.
    #[allow(clippy::mut_from_ref)]
    pub fn get(&self) -> &mut T {
        // SAFETY: there is one thread, and by the rule above one borrow at a time.
        unsafe { &mut *self.0.get() }
    }
}

#[unsafe(export_name = "shiftc_registers")]
static REGISTERS: Global<Registers> = Global::new(Registers {
    heap_limit: 0,
    young_start: 0,
    hp: 0,
    sp: 0,
    stack_limit: 0,
    meta: null_mut(),
    meta_limit: 0,
    trap: 0,
    callee: 0,
    exception: 0,
    quick_bytes: 0,
    quick_tag: 0,
});

pub fn registers() -> &'static mut Registers {
    REGISTERS.get()
}

pub fn program() -> &'static Program {
    unsafe extern "C" {
        static shiftc_program: Program;
    }
    // SAFETY: the compiler defines it, and nothing writes it.
    unsafe { &shiftc_program }
}
