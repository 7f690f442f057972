//! The environment variables that tune a compiled program.

use crate::{fatal, system};

/// Whether the variable is set to anything but `0` or nothing.
pub fn flag(name: &[u8]) -> bool {
    !matches!(system::env(name), None | Some(b"" | b"0"))
}

/// A size in bytes, such as `4096`, `512K`, `64M` or `2GiB`.
pub fn size(name: &[u8]) -> Option<usize> {
    let text = system::env(name).filter(|text| !text.is_empty())?;
    Some(parse_size(text).unwrap_or_else(|| fatal::error(&[name, b" is not a size such as 512K, 64M or 2G"])))
}

fn parse_size(text: &[u8]) -> Option<usize> {
    let (digits, unit) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let shift = match unit {
        [] => 0,
        [letter] | [letter, b'B'] | [letter, b'i', b'B'] => {
            10 + 10 * b"KMGT".iter().position(|&known| known == letter.to_ascii_uppercase())?
        }
        _ => return None,
    };
    let number = digits.iter().try_fold(0usize, |n, digit| n.checked_mul(10)?.checked_add((digit - b'0').into()))?;
    number.checked_mul(1 << shift).filter(|&bytes| bytes > 0 && bytes < 1 << 46)
}
