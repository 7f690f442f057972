//! Floats to text, as C's `printf` writes them, and back.

use core::fmt::{self, Write};

use crate::integer_text::{Digits, optional_number, sign, split_sign};
use crate::layout::{conversion, tag};
use crate::text;
use crate::value::Value;

/// No float has more decimal places that are not zero.
const EXACT_PLACES: usize = 1074;
const FRACTION_BITS: u32 = 52;

/// A number without its sign: digits and a point, further zeros, and an exponent.
struct Numeral {
    buffer: [u8; EXACT_PLACES + 320],
    length: usize,
    zeros: usize,
    exponent: Option<i64>,
}

impl Write for Numeral {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = self.length + text.len();
        self.buffer.get_mut(self.length..end).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
        self.length = end;
        Ok(())
    }
}

impl Numeral {
    fn digits(&self) -> &[u8] {
        &self.buffer[..self.length]
    }

    /// The buffer holds any float, so no write fails.
    fn set(&mut self, digits: fmt::Arguments, zeros: usize) {
        (self.length, self.zeros, self.exponent) = (0, zeros, None);
        let _ = self.write_fmt(digits);
    }

    fn fixed(&mut self, x: f64, places: usize) {
        self.set(format_args!("{x:.*}", places.min(EXACT_PLACES)), places.saturating_sub(EXACT_PLACES));
    }

    /// Gives the exponent.
    fn scientific(&mut self, x: f64, places: usize) -> i64 {
        self.set(format_args!("{x:.*e}", places.min(EXACT_PLACES)), places.saturating_sub(EXACT_PLACES));
        let mark = self.digits().iter().rposition(|&byte| byte == b'e').unwrap_or(0);
        let exponent = parse_exponent(&self.digits()[mark + 1..]).unwrap_or(0);
        (self.length, self.exponent) = (mark, Some(exponent));
        exponent
    }

    fn general(&mut self, x: f64, significant: usize) {
        let places = significant.saturating_sub(1);
        let exponent = self.scientific(x, places);
        if (-4..=places as i64).contains(&exponent) {
            self.fixed(x, (places as i64 - exponent) as usize);
        }
        self.trim();
    }

    fn hexadecimal(&mut self, x: f64, places: Option<usize>) {
        const ALL: usize = FRACTION_BITS as usize / 4;
        let (biased, fraction) = ((x.to_bits() >> FRACTION_BITS) as i64, x.to_bits() & ((1 << FRACTION_BITS) - 1));
        let mantissa = fraction | ((biased != 0) as u64) << FRACTION_BITS;
        let kept = places.unwrap_or(ALL).min(ALL);
        let mantissa = shift_to_nearest_even(mantissa, 4 * (ALL - kept) as i64);
        let (whole, fraction) = (mantissa >> (4 * kept), mantissa & ((1 << (4 * kept)) - 1));
        match places {
            Some(0) => self.set(format_args!("0x{whole}"), 0),
            _ => self.set(format_args!("0x{whole}.{fraction:0kept$x}"), places.unwrap_or(0).saturating_sub(ALL)),
        }
        if places.is_none() {
            self.trim();
        }
        self.exponent = Some(if x == 0.0 { 0 } else { biased.max(1) - 1023 });
    }

    /// Drops zeros at the end of the fraction, and the point if nothing follows it.
    fn trim(&mut self) {
        self.zeros = 0;
        if self.digits().contains(&b'.') {
            self.length -= self.digits().iter().rev().take_while(|&&digit| digit == b'0').count();
            self.length -= self.digits().ends_with(b".") as usize;
        }
    }
}

fn shift_to_nearest_even(n: u64, count: i64) -> u64 {
    let count = count.min(65) as u32;
    let (kept, twice_lost) = (n as u128 >> count, (n as u128 & ((1 << count) - 1)) * 2);
    (kept + (twice_lost + (kept & 1) > 1 << count) as u128) as u64
}

/// `%f`, `%e`, `%g`, `%h`, their capitals, and `%F`, which gives an OCaml literal. A negative
/// `precision` stands for none.
#[unsafe(no_mangle)]
pub extern "C" fn shiftc_format_float(style: Value, precision: Value, x: f64) -> Value {
    let (style, letter) = (style.as_int(), style.as_int() as u8);
    let precision = usize::try_from(precision.as_int()).ok();
    let hexadecimal = matches!(letter, b'h' | b'H') || letter == b'F' && style & conversion::ALTERNATE != 0;
    let mut sign = sign(x.is_sign_negative(), style);
    let mut numeral = Numeral { buffer: [0; _], length: 0, zeros: 0, exponent: None };
    match letter {
        b'F' if !x.is_finite() => {
            sign = b"";
            numeral.set(
                format_args!(
                    "{}",
                    if x.is_nan() {
                        "nan"
                    } else if x < 0.0 {
                        "neg_infinity"
                    } else {
                        "infinity"
                    }
                ),
                0,
            );
        }
        _ if x.is_nan() => numeral.set(format_args!("nan"), 0),
        _ if x.is_infinite() => numeral.set(format_args!("{}", if hexadecimal { "infinity" } else { "inf" }), 0),
        _ if hexadecimal => numeral.hexadecimal(x.abs(), precision),
        b'f' => numeral.fixed(x.abs(), precision.unwrap_or(6)),
        b'e' | b'E' => _ = numeral.scientific(x.abs(), precision.unwrap_or(6)),
        b'F' => numeral.general(x.abs(), precision.unwrap_or(12)),
        _ => numeral.general(x.abs(), precision.unwrap_or(6)),
    }
    let string = text::collect(|emit| {
        emit(sign);
        emit(numeral.digits());
        (0..numeral.zeros).for_each(|_| emit(b"0"));
        if let Some(exponent) = numeral.exponent {
            emit(&[if hexadecimal { b'p' } else { b'e' }, if exponent < 0 { b'-' } else { b'+' }]);
            emit(if !hexadecimal && exponent.abs() < 10 { b"0" } else { b"" });
            emit(Digits::decimal(exponent.abs()).as_bytes());
        } else if letter == b'F' && numeral.digits().iter().all(u8::is_ascii_digit) {
            emit(b".");
        }
    });
    if b"EGH".contains(&letter) {
        string.bytes_mut().make_ascii_uppercase();
    }
    string
}

/// A signed decimal, saturated far beyond the range of floats.
fn parse_exponent(text: &[u8]) -> Option<i64> {
    let (negative, digits) = split_sign(text);
    digits.first()?;
    let push = |n: i64, &digit: &u8| Some((n * 10 + (digit as char).to_digit(10)? as i64).min(1 << 40));
    digits.iter().try_fold(0, push).map(|n| if negative { -n } else { n })
}

/// What follows `0x`.
fn parse_hexadecimal(text: &[u8]) -> Option<f64> {
    let mut parts = text.splitn(2, |byte| b"pP".contains(byte));
    let (digits, mut exponent) = (parts.next()?, parts.next().map_or(Some(0), parse_exponent)?);
    let point = digits.iter().position(|&byte| byte == b'.').unwrap_or(digits.len());
    digits.iter().find(|&&byte| byte != b'.')?;
    let mut mantissa = 0u64;
    for (index, &digit) in digits.iter().enumerate().filter(|&(index, _)| index != point) {
        let digit = (digit as char).to_digit(16)? as u64;
        exponent -= if index > point { 4 } else { 0 };
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | digit;
        } else {
            // Digits that do not fit matter only to break a tie.
            mantissa |= (digit != 0) as u64;
            exponent += 4;
        }
    }
    // Round once, to the bits that the result has even if it is subnormal.
    let excess = (64 - mantissa.leading_zeros() as i64 - 53).max(-1074 - exponent).max(0);
    Some(libm::scalbn(shift_to_nearest_even(mantissa, excess) as f64, (exponent + excess).clamp(-5000, 5000) as i32))
}

/// A `float option`.
#[unsafe(no_mangle)]
extern "C" fn shiftc_parse_float(mut string: Value) -> Value {
    if string.bytes().contains(&b'_') {
        string = text::collect(|emit| string.bytes().split(|&byte| byte == b'_').for_each(emit));
    }
    let text = string.bytes().trim_ascii_start();
    let parsed = match split_sign(text) {
        (negative, [b'0', b'x' | b'X', rest @ ..]) => parse_hexadecimal(rest).map(|x| if negative { -x } else { x }),
        _ => str::from_utf8(text).ok().and_then(|text| text.parse().ok()),
    };
    optional_number(tag::FLOAT, parsed.map(f64::to_bits))
}
