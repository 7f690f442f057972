//! The process: its arguments and environment.

use core::ffi::CStr;
use core::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use crate::os;

/// Where the kernel left `argc`, the arguments, a null, the environment and another null.
static INITIAL_STACK: AtomicPtr<usize> = AtomicPtr::new(core::ptr::null_mut());

/// Runs before anything else, with the stack pointer that the process started with.
pub fn init(initial_stack: *const usize) {
    INITIAL_STACK.store(initial_stack.cast_mut(), Relaxed);
    os::ignore_broken_pipes();
}

/// The strings of one of the initial stack's null-ended arrays.
fn strings(mut array: *const usize) -> impl Iterator<Item = &'static [u8]> {
    core::iter::from_fn(move || {
        // SAFETY: the walk stops at the null, and the strings last as long as the process.
        let text = unsafe { (*array != 0).then(|| CStr::from_ptr(*array as *const _)) }?;
        array = array.wrapping_add(1);
        Some(text.to_bytes())
    })
}

fn arguments() -> impl Iterator<Item = &'static [u8]> {
    strings(INITIAL_STACK.load(Relaxed).wrapping_add(1))
}

fn environment() -> *const usize {
    INITIAL_STACK.load(Relaxed).wrapping_add(arguments().count() + 2)
}

/// The value of an environment variable.
pub fn env(name: &[u8]) -> Option<&'static [u8]> {
    strings(environment()).find_map(|entry| entry.strip_prefix(name)?.strip_prefix(b"="))
}
