//! Integers to text and back.

use crate::layout::{conversion, tag};
use crate::value::Value;
use crate::{heap, text};

/// The digits of a number, in a buffer that fills from its end.
pub struct Digits {
    buffer: [u8; 24],
    start: usize,
}

impl Digits {
    #[inline(always)]
    fn new(mut n: u64, base: u64) -> Digits {
        let mut digits = Digits { buffer: [0; 24], start: 24 };
        loop {
            digits.prepend(b"0123456789abcdef"[(n % base) as usize]);
            n /= base;
            if n == 0 {
                return digits;
            }
        }
    }

    pub fn decimal(n: i64) -> Digits {
        let mut digits = Digits::new(n.unsigned_abs(), 10);
        if n < 0 {
            digits.prepend(b'-');
        }
        digits
    }

    fn prepend(&mut self, byte: u8) {
        self.start -= 1;
        self.buffer[self.start] = byte;
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.buffer[self.start..]
    }
}

/// What comes before the digits of a signed number.
pub fn sign(negative: bool, style: i64) -> &'static [u8] {
    match style {
        _ if negative => b"-",
        _ if style & conversion::PLUS != 0 => b"+",
        _ if style & conversion::SPACE != 0 => b" ",
        _ => b"",
    }
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_string_of_int(n: Value) -> Value {
    heap::string(Digits::decimal(n.as_int()).as_bytes())
}

/// `%d`, `%x` and the rest for an integer `bits` wide, with at least `precision` digits.
#[unsafe(no_mangle)]
extern "C" fn shiftc_format_integer(style: Value, precision: Value, bits: Value, n: i64) -> Value {
    let (style, letter) = (style.as_int(), style.as_int() as u8);
    let alternate = style & conversion::ALTERNATE != 0;
    let unsigned = n as u64 & u64::MAX >> (64 - bits.as_int().clamp(1, 64));
    let marked = |mark: &'static [u8]| if alternate && n != 0 { mark } else { b"" };
    let (prefix, mut digits) = match letter {
        b'd' | b'i' => (sign(n < 0, style), Digits::new(n.unsigned_abs(), 10)),
        b'x' => (marked(b"0x"), Digits::new(unsigned, 16)),
        b'X' => (marked(b"0X"), Digits::new(unsigned, 16)),
        b'o' => (&b""[..], Digits::new(unsigned, 8)),
        _ => (&b""[..], Digits::new(unsigned, 10)),
    };
    match letter {
        b'X' => digits.buffer.make_ascii_uppercase(),
        b'o' if alternate && n != 0 => digits.prepend(b'0'),
        _ => {}
    }
    let digits = digits.as_bytes();
    let group = if alternate && b"diu".contains(&letter) { 3 } else { digits.len() };
    text::collect(|emit| {
        emit(prefix);
        (digits.len() as i64..precision.as_int()).for_each(|_| emit(b"0"));
        for (index, chunk) in digits.rchunks(group).rev().enumerate() {
            if index > 0 {
                emit(b"_");
            }
            emit(chunk);
        }
    })
}

/// Takes a leading `-` or `+`, and tells whether it was `-`.
pub fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

/// A literal with a base prefix may use the sign bit; a plain one may not.
fn parse(text: &[u8], bits: u32) -> Option<i64> {
    let (negative, text) = split_sign(text);
    let (base, digits, signed) = match text {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits, false),
        [b'0', b'o' | b'O', digits @ ..] => (8, digits, false),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits, false),
        [b'0', b'u' | b'U', digits @ ..] => (10, digits, false),
        _ => (10, text, true),
    };
    if *digits.first()? == b'_' {
        return None;
    }
    let magnitude = digits
        .iter()
        .filter(|&&digit| digit != b'_')
        .try_fold(0u64, |n, &digit| n.checked_mul(base.into())?.checked_add((digit as char).to_digit(base)?.into()))?;
    let all_ones = u64::MAX >> (64 - bits);
    let largest = if signed { all_ones / 2 + negative as u64 } else { all_ones };
    (magnitude <= largest).then(|| if negative { magnitude.wrapping_neg() } else { magnitude } as i64)
}

/// `Some` of a boxed number with these bits, or `None`.
pub fn optional_number(tag: u16, bits: Option<u64>) -> Value {
    bits.map_or(Value::UNIT, |bits| {
        let number = heap::allocate(tag, 1);
        number.set_word(0, bits);
        heap::filled(0, [number])
    })
}

/// An `int64 option` whose low `bits` are the integer.
#[unsafe(no_mangle)]
extern "C" fn shiftc_parse_integer(string: Value, bits: Value) -> Value {
    optional_number(tag::INT64, parse(string.bytes(), bits.as_int().clamp(1, 64) as u32).map(|n| n as u64))
}
