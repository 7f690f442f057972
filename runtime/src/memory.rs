//! The C functions that LLVM's code calls.
//!
//! Each loop holds a fence or a volatile access, or LLVM would turn it into a call of the function itself.

/// A scalar, since LLVM may copy an array by calling `memmove`.
type Chunk = u128;
const CHUNK: usize = size_of::<Chunk>();

/// # Safety
/// For all of these: the ranges are valid, as in C.
#[inline(always)]
unsafe fn load<T>(from: *const u8, offset: usize) -> T {
    // SAFETY: the caller's promise.
    unsafe { from.add(offset).cast::<T>().read_unaligned() }
}

#[inline(always)]
unsafe fn store<T>(to: *mut u8, offset: usize, value: T) {
    // SAFETY: the caller's promise.
    unsafe { to.add(offset).cast::<T>().write_unaligned(value) }
}

/// Copies between one and two `T`s, as a first and a last that may overlap.
#[inline(always)]
unsafe fn copy_ends<T>(to: *mut u8, from: *const u8, bytes: usize) {
    let last = bytes - size_of::<T>();
    // SAFETY: the caller's promise.
    unsafe {
        let ends: (T, T) = (load(from, 0), load(from, last));
        store(to, 0, ends.0);
        store(to, last, ends.1);
    }
}

#[inline(always)]
fn keep_loop() {
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::SeqCst);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn memmove(to: *mut u8, from: *const u8, bytes: usize) -> *mut u8 {
    // SAFETY: every access is within the two ranges, and each byte is read before it is overwritten.
    unsafe {
        match bytes {
            0 => {}
            1 => *to = *from,
            2..4 => copy_ends::<u16>(to, from, bytes),
            4..8 => copy_ends::<u32>(to, from, bytes),
            8..CHUNK => copy_ends::<u64>(to, from, bytes),
            _ => {
                let last = bytes - CHUNK;
                let ends: (Chunk, Chunk) = (load(from, 0), load(from, last));
                let copy = |index: usize| {
                    store(to, index * CHUNK, load::<Chunk>(from, index * CHUNK));
                    keep_loop();
                };
                if (to as usize).wrapping_sub(from as usize) >= bytes {
                    (1..bytes / CHUNK).for_each(copy);
                } else {
                    (1..bytes / CHUNK).rev().for_each(copy);
                }
                store(to, 0, ends.0);
                store(to, last, ends.1);
            }
        }
    }
    to
}

#[unsafe(no_mangle)]
unsafe extern "C" fn memcpy(to: *mut u8, from: *const u8, bytes: usize) -> *mut u8 {
    // SAFETY: the caller's promise.
    unsafe { memmove(to, from, bytes) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn memset(to: *mut u8, byte: i32, bytes: usize) -> *mut u8 {
    let chunk = Chunk::from_ne_bytes([byte as u8; CHUNK]);
    // SAFETY: every store is within the range.
    unsafe {
        for index in 0..bytes / CHUNK {
            store(to, index * CHUNK, chunk);
            keep_loop();
        }
        for offset in bytes / CHUNK * CHUNK..bytes {
            to.add(offset).write_volatile(byte as u8);
        }
    }
    to
}

#[unsafe(no_mangle)]
unsafe extern "C" fn memcmp(left: *const u8, right: *const u8, bytes: usize) -> i32 {
    let mut offset = 0;
    // SAFETY: every load is within the two ranges.
    unsafe {
        while offset + 8 <= bytes && load::<u64>(left, offset) == load::<u64>(right, offset) {
            offset += 8;
        }
        let mut differences = (offset..bytes).map(|at| i32::from(*left.add(at)) - i32::from(*right.add(at)));
        differences.find(|&difference| difference != 0).unwrap_or(0)
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn bcmp(left: *const u8, right: *const u8, bytes: usize) -> i32 {
    // SAFETY: the caller's promise.
    unsafe { memcmp(left, right, bytes) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn strlen(text: *const u8) -> usize {
    // SAFETY: the text ends with a zero.
    (0..).take_while(|&offset| unsafe { text.add(offset).read_volatile() } != 0).count()
}
