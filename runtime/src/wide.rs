//! 128-bit division, which LLVM calls when it works out how often a loop runs.
//!
//! Each number is two words, low first, which is how every target passes a 128-bit one.

#[repr(C)]
struct Wide(u64, u64);

fn join(low: u64, high: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

fn split(n: u128) -> Wide {
    Wide(n as u64, (n >> 64) as u64)
}

/// The quotient and remainder. Rust's own operators would call the functions below.
fn divide(mut rest: u128, divisor: u128) -> (u128, u128) {
    if (rest | divisor) >> 64 == 0 {
        return (((rest as u64) / (divisor as u64)).into(), ((rest as u64) % (divisor as u64)).into());
    }
    let mut quotient = 0;
    for bit in (0..=divisor.leading_zeros().saturating_sub(rest.leading_zeros())).rev() {
        if rest >= divisor << bit {
            rest -= divisor << bit;
            quotient |= 1 << bit;
        }
    }
    (quotient, rest)
}

fn divide_signed(a: i128, b: i128) -> (u128, u128) {
    let (quotient, rest) = divide(a.unsigned_abs(), b.unsigned_abs());
    let signed = |n: u128, is_negative: bool| if is_negative { n.wrapping_neg() } else { n };
    (signed(quotient, (a < 0) != (b < 0)), signed(rest, a < 0))
}

#[unsafe(no_mangle)]
extern "C" fn __udivti3(a: u64, a_high: u64, b: u64, b_high: u64) -> Wide {
    split(divide(join(a, a_high), join(b, b_high)).0)
}

#[unsafe(no_mangle)]
extern "C" fn __umodti3(a: u64, a_high: u64, b: u64, b_high: u64) -> Wide {
    split(divide(join(a, a_high), join(b, b_high)).1)
}

#[unsafe(no_mangle)]
extern "C" fn __divti3(a: u64, a_high: u64, b: u64, b_high: u64) -> Wide {
    split(divide_signed(join(a, a_high) as i128, join(b, b_high) as i128).0)
}

#[unsafe(no_mangle)]
extern "C" fn __modti3(a: u64, a_high: u64, b: u64, b_high: u64) -> Wide {
    split(divide_signed(join(a, a_high) as i128, join(b, b_high) as i128).1)
}
