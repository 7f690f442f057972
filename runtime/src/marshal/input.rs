//! Bytes that nothing is known about.

use super::{Problem, Result};

pub struct Input<'a> {
    rest: &'a [u8],
    /// Every field takes a byte of its own, so all blocks together have at most this many more.
    unclaimed: usize,
}

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Input<'a> {
        Input { rest: bytes, unclaimed: bytes.len() }
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// Comes before allocating for so many fields.
    #[inline(always)]
    pub fn claim(&mut self, fields: usize) -> Result<()> {
        self.unclaimed = self.unclaimed.checked_sub(fields).ok_or(Problem::Malformed)?;
        Ok(())
    }

    #[inline(always)]
    pub fn byte(&mut self) -> Result<u8> {
        self.rest.split_off_first().copied().ok_or(Problem::Malformed)
    }

    #[inline(always)]
    pub fn bytes(&mut self, count: usize) -> Result<&'a [u8]> {
        self.rest.split_off(..count).ok_or(Problem::Malformed)
    }

    /// A signed little-endian integer of one to eight bytes.
    #[inline(always)]
    pub fn integer(&mut self, count: usize) -> Result<i64> {
        let whole = self.rest.first_chunk().copied().map(i64::from_le_bytes);
        let bytes = self.bytes(count)?;
        let bits = whole.unwrap_or_else(|| bytes.iter().rfold(0, |bits, &byte| bits << 8 | i64::from(byte)));
        let unused = 64 - 8 * count;
        Ok(bits << unused >> unused)
    }

    /// Seven bits in each byte, lowest first. It is below 2^49, so a small multiple cannot overflow.
    #[inline(always)]
    pub fn count(&mut self) -> Result<usize> {
        let mut count = 0;
        for index in 0..7 {
            let byte = self.byte()?;
            count |= usize::from(byte & 0x7f) << (7 * index);
            if byte < 0x80 {
                return Ok(count);
            }
        }
        Err(Problem::Malformed)
    }

    pub fn counted_bytes(&mut self) -> Result<&'a [u8]> {
        let count = self.count()?;
        self.bytes(count)
    }
}
