//! `Hashtbl.hash`, which gives what OCaml's gives: MurmurHash3 over a breadth-first walk.

use core::mem::MaybeUninit;

use crate::heap;
use crate::layout::tag;
use crate::value::Value;

/// The most values that a walk visits.
const QUEUE: usize = 256;

struct Murmur(u32);

impl Murmur {
    fn mix(&mut self, data: u32) {
        let data = data.wrapping_mul(0xcc9e_2d51).rotate_left(15).wrapping_mul(0x1b87_3593);
        self.0 = (self.0 ^ data).rotate_left(13).wrapping_mul(5).wrapping_add(0xe654_6b64);
    }

    fn mix_word(&mut self, word: u64) {
        let word = word as i64;
        self.mix((word >> 32 ^ word >> 63 ^ word) as u32);
    }

    /// All NaNs hash alike, and so do the two zeros.
    fn mix_float(&mut self, bits: u64) {
        let bits = match f64::from_bits(bits) {
            x if x.is_nan() => 0x7ff0_0000_0000_0001,
            0.0 => 0,
            _ => bits,
        };
        self.mix(bits as u32);
        self.mix((bits >> 32) as u32);
    }

    /// The last group of four bytes takes in the zero padding.
    fn mix_string(&mut self, string: Value) {
        for group in 0..string.length().div_ceil(4) {
            self.mix((string.word(group / 2) >> (group % 2 * 32)) as u32);
        }
        self.0 ^= string.length() as u32;
    }

    /// Mixes in a value that has no values inside it, and gives how many of the `wanted` items that makes.
    #[inline(always)]
    fn mix_leaf(&mut self, value: Value, wanted: i64) -> i64 {
        if value.is_int() {
            self.mix_word(value.0);
            return 1;
        }
        match value.tag() {
            tag::STRING => self.mix_string(value),
            tag::FLOAT => self.mix_float(value.word(0)),
            tag::FLOAT_ARRAY => {
                let count = value.length().min(wanted as usize);
                (0..count).for_each(|index| self.mix_float(value.word(index)));
                return count as i64;
            }
            tag::INT32 => self.mix(value.word(0) as u32),
            tag::INT64 => self.mix((value.word(0) ^ value.word(0) >> 32) as u32),
            tag::NATIVEINT | tag::CHANNEL => self.mix_word(value.word(0)),
            tag::EXTENSION => self.mix_word(value.field(1).as_int() as u64),
            // Functions and continuations all hash alike.
            _ => return 0,
        }
        1
    }

    fn mix_structure(&mut self, root: Value, mut wanted: i64, limit: usize) {
        let mut queue = [MaybeUninit::<Value>::uninit(); QUEUE];
        queue[0].write(root);
        let (mut read, mut written) = (0, 1);
        while read < written && wanted > 0 {
            // SAFETY: the entries below `written` are set.
            let value = unsafe { queue[read].assume_init() };
            read += 1;
            if is_leaf(value) {
                wanted -= self.mix_leaf(value, wanted);
                continue;
            }
            // OCaml's header.
            self.mix((value.length() << 10) as u32 | value.tag() as u32);
            for index in 0..value.length().min(limit.saturating_sub(written)) {
                queue[written].write(value.field(index));
                written += 1;
            }
        }
    }

    fn finish(self) -> Value {
        let hash = (self.0 ^ self.0 >> 16).wrapping_mul(0x85eb_ca6b);
        let hash = (hash ^ hash >> 13).wrapping_mul(0xc2b2_ae35);
        Value::int(((hash ^ hash >> 16) & 0x3fff_ffff).into())
    }
}

fn is_leaf(value: Value) -> bool {
    value.is_int() || value.tag() >= tag::FIRST_SPECIAL
}

/// Hashes up to `meaningful` numbers and strings among the first `total` values inside `value`.
#[unsafe(no_mangle)]
extern "C" fn shiftc_hash(meaningful: Value, total: Value, seed: Value, value: Value) -> Value {
    let mut hash = Murmur(seed.as_int() as u32);
    if is_leaf(value) && meaningful.as_int() > 0 {
        hash.mix_leaf(value, meaningful.as_int());
    } else {
        hash.mix_structure(value, meaningful.as_int(), total.as_index().min(QUEUE));
    }
    hash.finish()
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_md5(string: Value) -> Value {
    heap::string(&md5::compute(string.bytes()).0)
}
