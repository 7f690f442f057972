//! From items to a value.
//!
//! Invariant: each field of each block made so far is filled or scheduled, so that a failure can
//! leave the heap whole.

use super::envelope::Contents;
use super::input::Input;
use super::schedule::Schedule;
use super::{Problem, Result, code, names};
use crate::abi::{Delimiter, prompt, suspension};
use crate::layout::{WORD, tag};
use crate::pile::Pile;
use crate::state::Global;
use crate::value::Value;
use crate::{control, heap, io};

/// More than any fragment has above its last frame, and less than the stack's room past its limit.
const MAX_FRAGMENT_WORDS: usize = 4096;

/// What the control operations take a field of a continuation to be.
#[derive(Clone, Copy)]
enum Role {
    Trail,
    NonEmptyTrail,
    Prompt,
    MaskPrompt,
    MaskData,
    Suspended,
}

impl Role {
    fn admits(self, value: Value) -> bool {
        let is_one_of = |integers: &[i64]| integers.iter().any(|&n| value == Value::int(n));
        let has_frames = value.has_tag(tag::FRAGMENT) || value.has_tag(tag::APPEND);
        match self {
            Role::Trail => has_frames || value == Value::UNIT,
            Role::NonEmptyTrail => has_frames,
            Role::Prompt => value.has_tag(tag::EXTENSION) || is_one_of(&[prompt::RESET, prompt::HANDLER]),
            Role::MaskPrompt => is_one_of(&[prompt::MASK]),
            Role::MaskData => value.has_tag(tag::SUSPENSION),
            Role::Suspended => {
                Role::Trail.admits(value)
                    || value.has_tag(tag::DELIMITED)
                    || is_one_of(&[suspension::SPENT, suspension::IN_PLACE])
            }
        }
    }
}

struct Reader {
    schedule: Schedule,
    numbered: Pile<Value>,
    /// Fields to check once all are filled.
    roles: Pile<(*mut Value, Role)>,
    in_second_part: bool,
    shares: bool,
    is_bound: bool,
}

/// Kept between calls, so that a small value costs no system call.
static READER: Global<Reader> = Global::new(Reader {
    schedule: Schedule::new(),
    numbered: Pile::new(),
    roles: Pile::new(),
    in_second_part: false,
    shares: false,
    is_bound: false,
});

pub fn read(Contents { items, is_bound, shares }: Contents) -> Result<Value> {
    let (reader, mut root) = (READER.get(), Value::UNIT);
    (reader.in_second_part, reader.shares, reader.is_bound) = (false, shares, is_bound);
    reader.schedule.enter(&raw mut root, 1);
    let outcome = reader.parts(Input::new(items));
    reader.schedule.abandon(|slot| fill(slot, Value::UNIT));
    reader.numbered.clear();
    reader.roles.clear();
    outcome.map(|()| root)
}

#[inline(always)]
fn fill(slot: *mut Value, value: Value) {
    // SAFETY: the schedule holds only the root and fields of new blocks, which need no barrier.
    unsafe { *slot = value }
}

#[inline(always)]
fn require(holds: bool) -> Result<()> {
    if holds { Ok(()) } else { Err(Problem::Malformed) }
}

#[inline(always)]
fn boxed(kind: u16, bits: i64) -> Value {
    heap::filled(kind, [Value(bits as u64)])
}

fn float_array(input: &mut Input) -> Result<Value> {
    let length = input.count()?;
    let (words, _) = input.bytes(length * WORD)?.as_chunks();
    let array = heap::allocate(tag::FLOAT_ARRAY, length);
    words.iter().enumerate().for_each(|(index, &word)| array.set_word(index, u64::from_le_bytes(word)));
    Ok(array)
}

impl Reader {
    fn parts(&mut self, mut input: Input) -> Result<()> {
        loop {
            while let Some(slot) = self.schedule.next() {
                let item = self.item(&mut input, slot);
                fill(slot, item.unwrap_or(Value::UNIT));
                item?;
            }
            if !self.schedule.resume() {
                break;
            }
            (self.in_second_part, self.shares) = (true, true);
        }
        // SAFETY: these are fields, and all are filled.
        require(input.is_empty() && self.roles.as_slice().iter().all(|&(slot, role)| role.admits(unsafe { *slot })))
    }

    #[inline(always)]
    fn item(&mut self, input: &mut Input, slot: *mut Value) -> Result<Value> {
        let block = match input.byte()? {
            byte @ code::SMALL_BLOCK.. => {
                let both = usize::from(byte - code::SMALL_BLOCK);
                self.block(input, both / code::SMALL_LENGTHS, both % code::SMALL_LENGTHS)?
            }
            byte @ ..=code::LAST_SMALL_INT => return Ok(Value::int(byte.into())),
            byte @ code::INT..=code::LAST_INT => return input.integer((byte - code::INT + 1).into()).map(Value::int),
            byte @ code::SHORT_STRING..=code::LAST_SHORT_STRING => {
                heap::string(input.bytes((byte - code::SHORT_STRING).into())?)
            }
            code::SHARED => {
                let numbered = self.numbered.as_slice();
                return numbered.get(numbered.len().wrapping_sub(input.count()?)).copied().ok_or(Problem::Malformed);
            }
            code::BLOCK => {
                let (kind, length) = (input.count()?, input.count()?);
                self.block(input, kind, length)?
            }
            code::STRING => heap::string(input.counted_bytes()?),
            code::FLOAT => boxed(tag::FLOAT, input.integer(8)?),
            code::FLOAT_ARRAY => float_array(input)?,
            code::INT32 => boxed(tag::INT32, input.integer(4)?),
            code::INT64 => boxed(tag::INT64, input.integer(8)?),
            code::NATIVEINT => boxed(tag::NATIVEINT, input.integer(8)?),
            code::LATER => {
                require(!self.in_second_part)?;
                self.schedule.defer(slot, 1);
                return Ok(Value::UNIT);
            }
            code::DECLARED => {
                let (name, rank) = (input.counted_bytes()?, input.count()?);
                let own = names::namesakes(name, Value::header).nth(rank);
                own.unwrap_or_else(|| control::new_extension(heap::string(name)))
            }
            code::LOCAL => control::new_extension(heap::string(input.counted_bytes()?)),
            code::CLOSED_CHANNEL => io::closed_channel(),
            _ if !self.is_bound => return Err(Problem::Malformed),
            code::STATIC => return Ok(Value(names::entry(&names::image().statics, input.count()?)?.address as u64)),
            code::GLOBAL => return names::global(input.count()?, input.count()?, input.count()?),
            code::CLOSURE => self.closure(input)?,
            code::FRAGMENT => self.fragment(input)?,
            code::DELIMITED => self.delimiters(input)?,
            code::APPEND => self.pair(input, tag::APPEND, &[Role::NonEmptyTrail; 2])?,
            code::SUSPENSION => self.pair(input, tag::SUSPENSION, &[Role::Suspended])?,
            _ => return Err(Problem::Malformed),
        };
        if self.shares {
            self.numbered.push(block);
        }
        Ok(block)
    }

    #[inline(always)]
    fn block(&mut self, input: &mut Input, kind: usize, length: usize) -> Result<Value> {
        require(kind < tag::FIRST_SPECIAL.into())?;
        input.claim(length)?;
        let block = heap::with_allocator(|allocator| allocator.block(kind as u16, length));
        self.schedule.enter(block.slot(0), length);
        Ok(block)
    }

    fn closure(&mut self, input: &mut Input) -> Result<Value> {
        let info = names::entry(&names::image().closures, input.count()?)?;
        input.claim(info.slots)?;
        let closure = heap::allocate(tag::CLOSURE, 1 + info.slots);
        closure.set_word(0, info.address as u64);
        self.schedule.defer(closure.slot(1), info.slots);
        Ok(closure)
    }

    fn pair(&mut self, input: &mut Input, kind: u16, roles: &[Role]) -> Result<Value> {
        input.claim(2)?;
        let block = heap::allocate(kind, 2);
        self.schedule.defer(block.slot(0), 2);
        roles.iter().enumerate().for_each(|(index, &role)| self.roles.push((block.slot(index), role)));
        Ok(block)
    }

    fn fragment(&mut self, input: &mut Input) -> Result<Value> {
        let words = input.count()?;
        require(words > 0)?;
        input.claim(1 + words)?;
        let block = heap::allocate(tag::FRAGMENT, 1 + words);
        (0..=words).for_each(|index| block.initialize(index, Value::UNIT));
        self.schedule.defer(block.slot(0), 1);
        self.roles.push((block.slot(0), Role::Trail));
        let mut top = words;
        while top > 0 {
            let frame = names::entry(&names::image().return_points, input.count()?)?;
            require(frame.slots < top && words - top <= MAX_FRAGMENT_WORDS)?;
            block.set_word(top, frame.address as u64);
            top -= frame.slots + 1;
            self.schedule.defer(block.slot(top + 1), frame.slots);
        }
        Ok(block)
    }

    fn delimiters(&mut self, input: &mut Input) -> Result<Value> {
        let (depth, mut outermost) = (input.count()?, Value::UNIT);
        require(depth > 0)?;
        input.claim(4 * depth)?;
        let mut inner = &raw mut outermost;
        for outside in 0..depth {
            // A mask hides only delimiters that were captured with it.
            let hidden = input.count()?;
            require(hidden <= outside)?;
            let parent = Value::int(((hidden + 1) * size_of::<Delimiter>()) as i64);
            let block = heap::filled(tag::DELIMITED, [Value::UNIT, Value::UNIT, Value::UNIT, parent, Value::UNIT]);
            let roles: &[Role] = if hidden == 0 {
                &[Role::Trail, Role::Prompt]
            } else {
                &[Role::Trail, Role::MaskPrompt, Role::MaskData]
            };
            roles.iter().enumerate().for_each(|(index, &role)| self.roles.push((block.slot(index), role)));
            self.schedule.defer(block.slot(0), 3);
            fill(inner, block);
            inner = block.slot(4);
        }
        self.schedule.defer(inner, 1);
        self.roles.push((inner, Role::Trail));
        Ok(outermost)
    }
}
