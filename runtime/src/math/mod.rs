//! Float functions that give the same bits on every target. Most are the `libm` crate's.

mod power;
mod tables;

use crate::value::Value;

macro_rules! export {
    ($($name:ident = $function:ident($($param:ident),+);)+) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name($($param: f64),+) -> f64 {
            libm::$function($($param),+)
        }
    )+};
}

export! {
    shiftc_exp2 = exp2(x);
    shiftc_expm1 = expm1(x);
    shiftc_log2 = log2(x);
    shiftc_log10 = log10(x);
    shiftc_log1p = log1p(x);
    shiftc_cbrt = cbrt(x);
    shiftc_cos = cos(x);
    shiftc_sin = sin(x);
    shiftc_tan = tan(x);
    shiftc_acos = acos(x);
    shiftc_asin = asin(x);
    shiftc_atan = atan(x);
    shiftc_cosh = cosh(x);
    shiftc_sinh = sinh(x);
    shiftc_tanh = tanh(x);
    shiftc_acosh = acosh(x);
    shiftc_asinh = asinh(x);
    shiftc_atanh = atanh(x);
    shiftc_erf = erf(x);
    shiftc_erfc = erfc(x);
    shiftc_ceil = ceil(x);
    shiftc_floor = floor(x);
    shiftc_trunc = trunc(x);
    shiftc_round = round(x);
    shiftc_atan2 = atan2(x, y);
    shiftc_hypot = hypot(x, y);
    shiftc_copysign = copysign(x, y);
    shiftc_next_after = nextafter(x, y);
    shiftc_fma = fma(x, y, z);
}

/// `libm`'s version needs 128-bit division, which no target has without a support library.
#[unsafe(no_mangle)]
extern "C" fn shiftc_fmod(x: f64, y: f64) -> f64 {
    if !x.is_finite() || y.is_nan() || y == 0.0 {
        return f64::NAN;
    }
    if x.abs() < y.abs() {
        return x;
    }
    let ((dividend, mut exponent), (divisor, last_exponent)) = (integer_and_exponent(x), integer_and_exponent(y));
    let mut remainder = dividend % divisor;
    while exponent > last_exponent {
        // A remainder has at most 53 bits.
        let step = (exponent - last_exponent).min(11);
        remainder = (remainder << step) % divisor;
        exponent -= step;
    }
    libm::scalbn(remainder as f64, last_exponent).copysign(x)
}

/// The size of a finite float, as an integer times a power of two.
fn integer_and_exponent(x: f64) -> (u64, i32) {
    let biased = (x.abs().to_bits() >> 52).max(1);
    (x.abs().to_bits() - ((biased - 1) << 52), biased as i32 - 1075)
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_ldexp(x: f64, exponent: Value) -> f64 {
    libm::scalbn(x, exponent.as_int().clamp(-5000, 5000) as i32)
}

/// The exponent that `frexp` gives.
#[unsafe(no_mangle)]
extern "C" fn shiftc_float_exponent(x: f64) -> Value {
    Value::int(libm::frexp(x).1.into())
}

/// The bits of the nearest single-precision float.
#[unsafe(no_mangle)]
extern "C" fn shiftc_single_bits(x: f64) -> Value {
    Value::int((x as f32).to_bits().into())
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_of_single_bits(bits: Value) -> f64 {
    f32::from_bits(bits.as_int() as u32).into()
}
