//! `exp`, `log` and `**` by Tang's table-driven method, to within about 0.55 of the last place.
//!
//! `libm` has no tables, and takes up to three times as long as the C library. It still handles the
//! rare arguments: those that are negative, infinite or not numbers, and results near overflow or underflow.

use super::tables::{FIRST_ROW, LOG_OF_2, LOG_OF_STEP, LOGARITHMS, POWERS, ROW, STEP_BITS, STEPS, Split};

/// The exponential of anything smaller, and its last bits, are normal floats.
const MAX_EXPONENT: f64 = 650.0;

#[unsafe(no_mangle)]
extern "C" fn shiftc_exp(x: f64) -> f64 {
    if x.abs() < MAX_EXPONENT { exp_of_sum(x, -0.0) } else { libm::exp(x) }
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_log(x: f64) -> f64 {
    let Some(Reduced { high, low, near, .. }) = reduce(x) else { return libm::log(x) };
    let square = near * near;
    high + (low + square * (near * cubic_terms(near, square) - 0.5))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_pow(x: f64, y: f64) -> f64 {
    if y == 2.0 {
        return x * x;
    }
    let Some(Reduced { high, low, near, parts }) = reduce(x).filter(|_| y.is_finite()) else { return libm::pow(x, y) };
    // An error in the logarithm is multiplied by `y`, so the series' second term is kept exact too.
    let (square, second) = (near * near, -0.5 * parts.high * parts.high);
    let sum = high + second;
    let rest =
        low + (high - sum + second) - 0.5 * parts.low * (parts.high + near) + square * near * cubic_terms(near, square);
    let (log, factor) = (shortened(sum + rest, 26).high, shortened(y, 26));
    let (exponent, tail) = (factor.high * log, factor.low * log + y * (sum - log + rest));
    if exponent.abs() < MAX_EXPONENT { exp_of_sum(exponent, tail) } else { libm::pow(x, y) }
}

/// `tail` is far smaller than `x`.
#[inline(always)]
fn exp_of_sum(x: f64, tail: f64) -> f64 {
    // Adding this rounds a float to an integer, which is then in its last bits.
    const ROUNDER: f64 = (3u64 << 51) as f64;
    let rounded = x * (STEPS as f64 * core::f64::consts::LOG2_E) + ROUNDER;
    let (steps, bits) = (rounded - ROUNDER, rounded.to_bits());
    let rest = x - steps * LOG_OF_STEP.high - steps * LOG_OF_STEP.low + tail;
    let (power, error) = POWERS[bits as usize % STEPS];
    let scale = f64::from_bits(power.to_bits().wrapping_add(bits >> STEP_BITS << 52));
    let square = rest * rest;
    let higher = square * (0.5 + rest * (1.0 / 6.0)) + square * square * (1.0 / 24.0 + rest * (1.0 / 120.0));
    scale + scale * (error + higher + rest)
}

/// The logarithm is `high + low + (log(1 + near) - near)`, and `near` is exactly the sum of its `parts`.
struct Reduced {
    high: f64,
    low: f64,
    near: f64,
    parts: Split,
}

/// For a positive, normal float.
#[inline(always)]
fn reduce(x: f64) -> Option<Reduced> {
    if !(f64::MIN_POSITIVE.to_bits()..f64::INFINITY.to_bits()).contains(&x.to_bits()) {
        return None;
    }
    let offset = x.to_bits().wrapping_sub(FIRST_ROW);
    let (doublings, (factor, log)) = (offset as i64 >> 52, LOGARITHMS[(offset / ROW) as usize % STEPS]);
    let scaled = shortened(f64::from_bits(x.to_bits().wrapping_sub((doublings << 52) as u64)), 21);
    let parts = Split { high: scaled.high * factor - 1.0, low: scaled.low * factor };
    let (near, whole) = (parts.high + parts.low, doublings as f64 * LOG_OF_2.high + log.high);
    let high = whole + near;
    Some(Reduced { high, low: (whole - high + near) + (doublings as f64 * LOG_OF_2.low + log.low), near, parts })
}

/// The series of `log(1 + x)` from its third term on, divided by the cube of `x`.
#[inline(always)]
fn cubic_terms(x: f64, square: f64) -> f64 {
    let pair = |exponent: f64| 1.0 / exponent - x * (1.0 / (exponent + 1.0));
    pair(3.0) + square * pair(5.0) + square * square * (pair(7.0) + square * (1.0 / 9.0))
}

/// Rounds to `bits` significant bits, and keeps the rest.
#[inline(always)]
fn shortened(x: f64, bits: u32) -> Split {
    let unit: u64 = 1 << (53 - bits);
    let high = f64::from_bits(x.to_bits().wrapping_add(unit / 2) & !(unit - 1));
    Split { high, low: x - high }
}
