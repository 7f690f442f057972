//! What surrounds the items. Numbers are little-endian.
//!
//! ```text
//! 0       4         5       6        12         16           20
//! | magic | version | flags | length | body sum | header sum | [fingerprint] items |
//! ```

use xxhash_rust::xxh64::xxh64;

use super::{Problem, Result, names};
use crate::heap;
use crate::layout::tag;
use crate::value::Value;

const MAGIC: [u8; 4] = *b"\x89SHC";
const VERSION: u8 = 1;
/// `header_size` in `stdlib/stdlib.ml`.
const HEADER: usize = 20;
const HAS_FINGERPRINT: u8 = 1;
const NO_SHARING: u8 = 2;

pub struct Contents<'a> {
    pub items: &'a [u8],
    /// Whether the items mean something only to this program.
    pub is_bound: bool,
    /// Whether the blocks of the first part are numbered.
    pub shares: bool,
}

/// A CRC without processor support would take longer than all the rest for strings and float arrays.
#[inline(never)]
fn checksum(bytes: &[u8]) -> [u8; 4] {
    (xxh64(bytes, 0) as u32).to_le_bytes()
}

/// The string of the whole saved value.
pub fn seal(Contents { items, is_bound, shares }: Contents) -> Value {
    let fingerprint: &[u8] = if is_bound { &names::image().fingerprint } else { &[] };
    let string = heap::allocate(tag::STRING, HEADER + fingerprint.len() + items.len());
    let (header, body) = string.bytes_mut().split_at_mut(HEADER);
    body[..fingerprint.len()].copy_from_slice(fingerprint);
    body[fingerprint.len()..].copy_from_slice(items);
    header[..4].copy_from_slice(&MAGIC);
    header[4] = VERSION;
    header[5] = if is_bound { HAS_FINGERPRINT } else { 0 } | if shares { 0 } else { NO_SHARING };
    header[6..12].copy_from_slice(&body.len().to_le_bytes()[..6]);
    header[12..16].copy_from_slice(&checksum(body));
    let own = checksum(&header[..16]);
    header[16..].copy_from_slice(&own);
    string
}

/// Checks the header that `bytes` starts with.
pub fn body_length(bytes: &[u8]) -> Result<usize> {
    if bytes.iter().zip(MAGIC).any(|(&found, wanted)| found != wanted) {
        return Err(Problem::Foreign);
    }
    // A later version may change everything after this byte.
    if bytes.get(4).is_some_and(|&version| version > VERSION) {
        return Err(Problem::Newer);
    }
    let header: &[u8; HEADER] = bytes.first_chunk().ok_or(Problem::Cut)?;
    if header[16..] != checksum(&header[..16]) {
        return Err(Problem::Damaged);
    }
    if header[4] != VERSION || header[5] & !(HAS_FINGERPRINT | NO_SHARING) != 0 {
        return Err(Problem::Malformed);
    }
    Ok(header[6..12].iter().rfold(0, |length, &byte| length << 8 | usize::from(byte)))
}

pub fn open(bytes: &[u8]) -> Result<Contents<'_>> {
    let body = bytes.get(HEADER..HEADER + body_length(bytes)?).ok_or(Problem::Cut)?;
    if bytes[12..16] != checksum(body) {
        return Err(Problem::Damaged);
    }
    let (is_bound, shares) = (bytes[5] & HAS_FINGERPRINT != 0, bytes[5] & NO_SHARING == 0);
    let fingerprint: &[u8] = if is_bound { &names::image().fingerprint } else { &[] };
    let items = body.strip_prefix(fingerprint).ok_or(Problem::OtherProgram)?;
    Ok(Contents { items, is_bound, shares })
}
