//! Float functions, from the `libm` crate so that every target gives the same bits.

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
    shiftc_exp = exp(x);
    shiftc_exp2 = exp2(x);
    shiftc_expm1 = expm1(x);
    shiftc_log = log(x);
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
    shiftc_pow = pow(x, y);
    shiftc_atan2 = atan2(x, y);
    shiftc_hypot = hypot(x, y);
    shiftc_copysign = copysign(x, y);
    shiftc_fmod = fmod(x, y);
    shiftc_next_after = nextafter(x, y);
    shiftc_fma = fma(x, y, z);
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
