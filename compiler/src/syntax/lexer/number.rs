//! Integer and float literals.

use super::{Lexed, Lexer};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::Literal;

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> Lexed<Literal> {
        let start = self.at;
        let radix = match (self.peek(0), self.peek(1).to_ascii_lowercase()) {
            (b'0', b'x') if self.peek(2).is_ascii_hexdigit() => 16,
            (b'0', b'o') if char::from(self.peek(2)).is_digit(8) => 8,
            (b'0', b'b') if char::from(self.peek(2)).is_digit(2) => 2,
            _ => 10,
        };
        if radix != 10 {
            self.at += 2;
        }
        let whole = self.digits(radix);
        let fraction = (radix >= 10 && self.peek(0) == b'.').then(|| {
            self.at += 1;
            self.digits(radix)
        });
        let exponent = if radix >= 10 { self.exponent(if radix == 10 { b'e' } else { b'p' }) } else { None };
        let suffix = self.name();
        let span = self.span_from(start);
        let invalid = || Diagnostic::error(span, format!("`{}` is not a valid number", self.text_from(start)));

        if fraction.is_some() || exponent.is_some() {
            let (fraction, exponent) = (fraction.unwrap_or_default(), exponent.unwrap_or(0));
            return match radix {
                _ if !suffix.is_empty() => Err(invalid()),
                16 => Ok(Literal::Float(hexadecimal_float(&whole, &fraction, exponent))),
                _ => format!("{whole}.{fraction}e{exponent}").parse().map(Literal::Float).map_err(|_| invalid()),
            };
        }
        let (type_name, bits, literal): (_, u32, fn(i64) -> Literal) = match suffix {
            "" => ("int", 63, |n| Literal::Int(n << 1 >> 1)),
            "l" => ("int32", 32, |n| Literal::Int32(n as i32)),
            "L" => ("int64", 64, Literal::Int64),
            "n" => ("nativeint", 64, Literal::Nativeint),
            _ => return Err(invalid()),
        };
        // One past the largest decimal wraps, so that its negation is the smallest. Other radixes give any bits.
        let limit = if radix == 10 { 1 << (bits - 1) } else { u64::MAX >> (64 - bits) };
        match u64::from_str_radix(&whole, radix) {
            Ok(n) if n <= limit => Ok(literal(n as i64)),
            _ => Err(Diagnostic::error(span, format!("this number does not fit in type {type_name}"))
                .with_note(format!("the largest {type_name} is {}", (1u64 << (bits - 1)) - 1))),
        }
    }

    fn digits(&mut self, radix: u32) -> String {
        let start = self.at;
        self.skip_while(|byte| byte == b'_' || char::from(byte).is_digit(radix));
        self.text_from(start).replace('_', "")
    }

    fn exponent(&mut self, letter: u8) -> Option<i64> {
        let sign = self.peek(1);
        let first_digit = if sign == b'-' || sign == b'+' { 2 } else { 1 };
        if self.peek(0).to_ascii_lowercase() != letter || !self.peek(first_digit).is_ascii_digit() {
            return None;
        }
        self.at += first_digit;
        let size = i64::from(self.digits(10).parse().unwrap_or(i32::MAX));
        Some(if sign == b'-' { -size } else { size })
    }
}

/// The float nearest to `0xWHOLE.FRACTIONpEXPONENT`, with ties to even.
fn hexadecimal_float(whole: &str, fraction: &str, exponent: i64) -> f64 {
    let mut exponent = exponent - 4 * fraction.len() as i64;
    let mut mantissa = 0u128;
    for digit in whole.chars().chain(fraction.chars()).filter_map(|c| c.to_digit(16)) {
        if mantissa >> 64 == 0 {
            mantissa = mantissa << 4 | u128::from(digit);
        } else {
            // Digits this far down matter only for breaking a tie.
            mantissa |= u128::from(digit != 0);
            exponent += 4;
        }
    }
    let Some(top_bit) = mantissa.checked_ilog2() else { return 0.0 };
    let last_place = (exponent + i64::from(top_bit) - 52).max(-1074);
    let rounded = match last_place - exponent {
        dropped @ ..=0 => mantissa << -dropped,
        dropped @ 1..100 => (mantissa + (1 << (dropped - 1)) - 1 + (mantissa >> dropped & 1)) >> dropped,
        _ => 0,
    };
    // The leading bit of `rounded` carries into the exponent field.
    let bits = (((last_place + 1074) as u128) << 52) + rounded;
    f64::from_bits(bits.min(f64::INFINITY.to_bits().into()) as u64)
}
