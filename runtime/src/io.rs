//! Buffered channels.
//!
//! A channel is the raw block `[descriptor, generation]`. Closing a descriptor starts its next
//! generation, so a closed channel stays closed when its number is used again.
//! A function that fails gives minus the error number, and the library raises.

use crate::layout::tag;
use crate::os::{self, Descriptor, Errno, Result, Whence};
use crate::state::Global;
use crate::value::Value;
use crate::{heap, start, system, text};

const BUFFER_BYTES: usize = 65536;
const MAX_DESCRIPTORS: usize = 16384;
/// What reading a byte gives at the end of a file; it is no error number.
const END_OF_FILE: i64 = -4096;

/// The state of one descriptor. All zeros is a fresh one.
struct Stream {
    buffer: Option<&'static mut [u8; BUFFER_BYTES]>,
    descriptor: Descriptor,
    generation: u64,
    /// `buffer[start..end]` has been read from the file and not yet by the program, or the reverse.
    start: usize,
    end: usize,
    writing: bool,
    unbuffered: bool,
}

static STREAMS: Global<[Stream; MAX_DESCRIPTORS]> = Global::new([const { Stream::FRESH }; MAX_DESCRIPTORS]);
/// One more than the highest descriptor that a channel has had.
static DESCRIPTORS_USED: Global<usize> = Global::new(0);

fn stream(channel: Value) -> Result<&'static mut Stream> {
    let descriptor = channel.word(0) as usize;
    let stream = STREAMS.get().get_mut(descriptor).filter(|stream| stream.generation == channel.word(1));
    let stream = stream.ok_or(Errno::BAD_DESCRIPTOR)?;
    if stream.buffer.is_none() {
        stream.prepare(descriptor)?;
    }
    Ok(stream)
}

impl Stream {
    const FRESH: Stream = Stream {
        buffer: None,
        descriptor: Descriptor(0),
        generation: 0,
        start: 0,
        end: 0,
        writing: false,
        unbuffered: false,
    };

    #[cold]
    fn prepare(&mut self, descriptor: usize) -> Result<()> {
        let memory = os::reserve(BUFFER_BYTES).ok_or(Errno::NO_MEMORY)?;
        // SAFETY: the mapping is new, of the right size, and never given back.
        self.buffer = Some(unsafe { &mut *memory.cast() });
        self.descriptor = Descriptor(descriptor as i32);
        *DESCRIPTORS_USED.get() = (descriptor + 1).max(*DESCRIPTORS_USED.get());
        Ok(())
    }

    fn pending(&self) -> &[u8] {
        self.buffer.as_ref().and_then(|buffer| buffer.get(self.start..self.end)).unwrap_or_default()
    }

    fn room(&mut self) -> &mut [u8] {
        self.buffer.as_mut().and_then(|buffer| buffer.get_mut(self.end..)).unwrap_or_default()
    }

    /// What a failure leaves unwritten stays in the buffer.
    fn flush(&mut self) -> Result<usize> {
        if self.writing {
            while self.start < self.end {
                self.start += match self.descriptor.write(self.pending()) {
                    Err(Errno::BROKEN_PIPE) if self.descriptor == Descriptor::OUTPUT => {
                        self.writing = false;
                        start::finish(0)
                    }
                    written => written?,
                };
            }
            (self.start, self.end) = (0, 0);
        }
        Ok(0)
    }

    #[inline(always)]
    fn write(&mut self, mut bytes: &[u8]) -> Result<usize> {
        self.writing = true;
        loop {
            let room = self.room();
            if let Some(target) = room.get_mut(..bytes.len()) {
                target.copy_from_slice(bytes);
                self.end += bytes.len();
                return if self.unbuffered { self.flush() } else { Ok(0) };
            }
            let (now, later) = bytes.split_at(room.len());
            room.copy_from_slice(now);
            (self.end, bytes) = (BUFFER_BYTES, later);
            self.flush()?;
        }
    }

    /// The bytes that can be read at once; none only at the end of the file.
    #[inline(always)]
    fn available(&mut self) -> Result<&[u8]> {
        if self.start == self.end {
            (self.start, self.end) = (0, 0);
            self.end = { self.descriptor }.read(self.room())?;
        }
        Ok(self.pending())
    }

    fn position(&self) -> Result<usize> {
        let (offset, pending) = (self.descriptor.seek(0, Whence::Current)?, self.pending().len());
        Ok(if self.writing { offset + pending } else { offset.saturating_sub(pending) })
    }
}

/// Writes out what every channel holds, as far as it can.
pub fn flush_all() {
    for stream in STREAMS.get().iter_mut().take(*DESCRIPTORS_USED.get()) {
        let _ = stream.flush();
    }
}

pub fn is_open(channel: Value) -> bool {
    STREAMS.get().get(channel.word(0) as usize).is_some_and(|stream| stream.generation == channel.word(1))
}

/// A channel of no descriptor.
pub fn closed_channel() -> Value {
    shiftc_channel(Value::int(MAX_DESCRIPTORS as i64))
}

/// A count, or minus the error number.
pub fn status(result: Result<usize>) -> Value {
    Value::int(result.map_or_else(|Errno(number)| -i64::from(number), |count| count as i64))
}

#[inline(always)]
fn with_stream(channel: Value, action: impl FnOnce(&mut Stream) -> Result<usize>) -> Value {
    status(stream(channel).and_then(action))
}

/// Gives a descriptor.
#[unsafe(no_mangle)]
extern "C" fn shiftc_open_file(path: Value, flags: Value, permissions: Value) -> Value {
    let opened = system::path(path).and_then(|path| Descriptor::open(path, flags.as_index(), permissions.as_index()));
    status(opened.and_then(|descriptor| match descriptor.0 as usize {
        number @ ..MAX_DESCRIPTORS => Ok(number),
        _ => descriptor.close().and(Err(Errno::TOO_MANY_FILES)),
    }))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_channel(descriptor: Value) -> Value {
    let channel = heap::allocate(tag::CHANNEL, 2);
    channel.set_word(0, descriptor.as_int() as u64);
    channel.set_word(1, STREAMS.get().get(descriptor.as_index()).map_or(0, |stream| stream.generation));
    channel
}

/// Drops what is buffered. Closing a closed channel does nothing.
#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_close(channel: Value) -> Value {
    let Ok(stream) = stream(channel) else { return Value::UNIT };
    let Stream { descriptor, generation, .. } = *stream;
    *stream = Stream { buffer: stream.buffer.take(), descriptor, generation: generation + 1, ..Stream::FRESH };
    status(descriptor.close())
}

/// Flushing a closed channel does nothing.
#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_flush(channel: Value) -> Value {
    stream(channel).map_or(Value::UNIT, |stream| status(stream.flush()))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_flush_all(_: Value) -> Value {
    flush_all();
    Value::UNIT
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_write(channel: Value, string: Value, start: Value, length: Value) -> Value {
    with_stream(channel, |stream| stream.write(text::range(string, start, length)))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_write_byte(channel: Value, byte: Value) -> Value {
    with_stream(channel, |stream| stream.write(&[byte.as_int() as u8]))
}

/// Gives how many bytes it read, which is 0 only at the end of the file or if `length` is.
#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_read(channel: Value, string: Value, start: Value, length: Value) -> Value {
    let target = text::range(string, start, length);
    with_stream(channel, |stream| {
        let available = if target.is_empty() { &[] } else { stream.available()? };
        let count = available.len().min(target.len());
        target[..count].copy_from_slice(&available[..count]);
        stream.start += count;
        Ok(count)
    })
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_read_byte(channel: Value) -> Value {
    with_stream(channel, |stream| {
        let Some(&byte) = stream.available()?.first() else { return Ok(END_OF_FILE as usize) };
        stream.start += 1;
        Ok(byte.into())
    })
}

/// Twice the number of bytes of the current line that can be read at once, plus 1 if a newline follows them.
#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_scan_line(channel: Value) -> Value {
    with_stream(channel, |stream| {
        let available = stream.available()?;
        Ok(available.iter().position(|&byte| byte == b'\n').map_or(2 * available.len(), |length| 2 * length + 1))
    })
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_seek(channel: Value, position: Value) -> Value {
    with_stream(channel, |stream| {
        stream.flush()?;
        stream.descriptor.seek(position.as_int(), Whence::Start)?;
        (stream.start, stream.end) = (0, 0);
        Ok(0)
    })
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_position(channel: Value) -> Value {
    with_stream(channel, |stream| stream.position())
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_length(channel: Value) -> Value {
    with_stream(channel, |&mut Stream { descriptor, .. }| {
        let offset = descriptor.seek(0, Whence::Current)?;
        let length = descriptor.seek(0, Whence::End)?;
        descriptor.seek(offset as i64, Whence::Start).and(Ok(length))
    })
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_is_terminal(channel: Value) -> Value {
    Value::bool(stream(channel).is_ok_and(|stream| stream.descriptor.is_terminal()))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_is_buffered(channel: Value) -> Value {
    Value::bool(stream(channel).is_ok_and(|stream| !stream.unbuffered))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_channel_set_buffered(channel: Value, buffered: Value) -> Value {
    with_stream(channel, |stream| {
        stream.unbuffered = buffered == Value::bool(false);
        if stream.unbuffered { stream.flush() } else { Ok(0) }
    })
}
