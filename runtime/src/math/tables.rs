//! The tables of `power`, which the Rust compiler works out from series in fixed point.

/// A number times 2^96.
type Fixed = i128;
const ONE: Fixed = 1 << 96;

/// Each table cuts a doubling into 2^`STEP_BITS` steps.
pub const STEP_BITS: u32 = 7;
pub const STEPS: usize = 1 << STEP_BITS;

/// The bits of the float where the first row of `LOGARITHMS` starts: near 0.7, and such that 1 is in the middle of a row.
pub const FIRST_ROW: u64 = 1f64.to_bits() - 75 * ROW - ROW / 2;
pub const ROW: u64 = 1 << (52 - STEP_BITS);

/// A sum of two floats. `high` is short, so that sums and small multiples of such parts are exact.
#[derive(Clone, Copy)]
pub struct Split {
    pub high: f64,
    pub low: f64,
}

const LN_2: Fixed = log_of_ratio(2, 1);
pub const LOG_OF_2: Split = split(LN_2, 42);
pub const LOG_OF_STEP: Split = split(LN_2 >> STEP_BITS, 42);

/// 2^(row / `STEPS`) as a float, and that float's relative error.
pub static POWERS: [(f64, f64); STEPS] = {
    let mut table = [(0.0, 0.0); STEPS];
    let mut row = 0;
    while row < STEPS {
        let Split { high, low } = split(exp((LN_2 * row as Fixed) >> STEP_BITS), 52);
        table[row] = (high, low / high);
        row += 1;
    }
    table
};

/// For each row of floats, a short factor that brings them near 1, and minus its logarithm.
pub static LOGARITHMS: [(f64, Split); STEPS] = {
    let mut table = [(0.0, LOG_OF_2); STEPS];
    let mut row = 0;
    while row < STEPS {
        let middle = f64::from_bits(FIRST_ROW + row as u64 * ROW + ROW / 2);
        // With no more bits than this, the product's distance from 1 is a float.
        let denominator = if middle < 1.0 { STEPS } else { 2 * STEPS } as f64;
        let numerator = (denominator / middle + 0.5) as Fixed;
        table[row] = (numerator as f64 / denominator, split(log_of_ratio(denominator as Fixed, numerator), 42));
        row += 1;
    }
    table
};

/// Rounds to `bits` binary places, and keeps the rest.
const fn split(value: Fixed, bits: u32) -> Split {
    let unit = ONE >> bits;
    let high = (value + unit / 2) & -unit;
    Split { high: high as f64 / ONE as f64, low: (value - high) as f64 / ONE as f64 }
}

/// log(a / b) is twice the inverse hyperbolic tangent of (a - b) / (a + b).
const fn log_of_ratio(a: Fixed, b: Fixed) -> Fixed {
    let (mut sum, mut power, mut exponent) = (0, 2 * ONE * (a - b) / (a + b), 1);
    while power != 0 {
        sum += power / exponent;
        power = power * (a - b).pow(2) / (a + b).pow(2);
        exponent += 2;
    }
    sum
}

/// For `x` from 0 to 1.
const fn exp(x: Fixed) -> Fixed {
    let (mut sum, mut term, mut exponent) = (0, ONE, 1);
    while term != 0 {
        sum += term;
        term = product(term, x) / exponent;
        exponent += 1;
    }
    sum
}

const fn product(a: Fixed, b: Fixed) -> Fixed {
    const HALF: Fixed = 1 << 48;
    (a / HALF) * (b / HALF) + ((a / HALF) * (b % HALF) + (a % HALF) * (b / HALF)) / HALF
}
