//! The process and its files. A function that fails gives minus the error number, or `Error` of
//! that where it gives a `result`.

use core::ffi::CStr;

use crate::integer_text::Digits;
use crate::io::status;
use crate::os::{self, Descriptor, Errno, Result};
use crate::state::Global;
use crate::value::Value;
use crate::{heap, start, text};

const MAX_PATH: usize = 4096;

/// Where the kernel left `argc`, the arguments, a null, the environment and another null.
static INITIAL_STACK: Global<*const usize> = Global::new(core::ptr::null());

/// Runs before anything else, with the stack pointer that the process started with.
pub fn init(initial_stack: *const usize) {
    *INITIAL_STACK.get() = initial_stack;
    os::ignore_broken_pipes();
}

/// The strings of one of the initial stack's null-ended arrays.
fn strings(mut array: *const usize) -> impl Iterator<Item = &'static [u8]> {
    core::iter::from_fn(move || {
        // SAFETY: the walk stops at the null, and the strings last as long as the process.
        let text = unsafe { (*array != 0).then(|| CStr::from_ptr(*array as *const _)) }?;
        array = array.wrapping_add(1);
        Some(text.to_bytes())
    })
}

fn arguments() -> impl Iterator<Item = &'static [u8]> {
    strings(INITIAL_STACK.get().wrapping_add(1))
}

fn environment() -> *const usize {
    INITIAL_STACK.get().wrapping_add(arguments().count() + 2)
}

/// The value of an environment variable.
pub fn env(name: &[u8]) -> Option<&'static [u8]> {
    strings(environment()).find_map(|entry| entry.strip_prefix(name)?.strip_prefix(b"="))
}

/// A string as the kernel takes it. One with a zero byte inside names no file.
pub fn path<'a>(string: Value) -> Result<&'a CStr> {
    // SAFETY: a string is followed by a zero byte.
    let path = unsafe { CStr::from_ptr(string.slot(0).cast()) };
    if path.count_bytes() == string.length() { Ok(path) } else { Err(Errno::NO_ENTRY) }
}

fn result(result: Result<Value>) -> Value {
    result.map_or_else(|error| heap::filled(1, [status(Err(error))]), |value| heap::filled(0, [value]))
}

/// The text of the errors that the calls in `os` can give.
fn error_text(number: i64) -> Option<&'static str> {
    Some(match number {
        1 => "Operation not permitted",
        2 => "No such file or directory",
        5 => "Input/output error",
        6 => "No such device or address",
        7 => "Argument list too long",
        9 => "Bad file descriptor",
        11 => "Resource temporarily unavailable",
        12 => "Cannot allocate memory",
        13 => "Permission denied",
        16 => "Device or resource busy",
        17 => "File exists",
        18 => "Invalid cross-device link",
        19 => "No such device",
        20 => "Not a directory",
        21 => "Is a directory",
        22 => "Invalid argument",
        23 => "Too many open files in system",
        24 => "Too many open files",
        26 => "Text file busy",
        27 => "File too large",
        28 => "No space left on device",
        29 => "Illegal seek",
        30 => "Read-only file system",
        31 => "Too many links",
        32 => "Broken pipe",
        36 => "File name too long",
        38 => "Function not implemented",
        39 => "Directory not empty",
        40 => "Too many levels of symbolic links",
        61 => "No data available",
        75 => "Value too large for defined data type",
        84 => "Invalid or incomplete multibyte or wide character",
        95 => "Operation not supported",
        104 => "Connection reset by peer",
        107 => "Transport endpoint is not connected",
        110 => "Connection timed out",
        116 => "Stale file handle",
        117 => "Structure needs cleaning",
        122 => "Disk quota exceeded",
        _ => return None,
    })
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_error_message(status: Value) -> Value {
    let number = -status.as_int();
    text::collect(|emit| match error_text(number) {
        Some(text) => emit(text.as_bytes()),
        None => {
            emit(b"Unknown error ");
            emit(Digits::decimal(number).as_bytes());
        }
    })
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_exit(code: Value) -> Value {
    start::finish(code.as_int() as i32)
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_arguments(_: Value) -> Value {
    let array = heap::allocate(0, arguments().count());
    arguments().enumerate().for_each(|(index, argument)| array.initialize(index, heap::string(argument)));
    array
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_executable_name(_: Value) -> Value {
    let mut buffer = [0; MAX_PATH];
    match os::read_link(c"/proc/self/exe", &mut buffer) {
        Ok(length) => heap::string(&buffer[..length]),
        Err(_) => heap::string(arguments().next().unwrap_or_default()),
    }
}

/// A `string option`.
#[unsafe(no_mangle)]
extern "C" fn shiftc_getenv(name: Value) -> Value {
    env(name.bytes()).map_or(Value::UNIT, |value| heap::filled(0, [heap::string(value)]))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_processor_time(_: Value) -> f64 {
    os::processor_time()
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_random_seed(_: Value) -> Value {
    Value::int(os::random_word().unwrap_or_else(|_| os::processor_time().to_bits()) as i64)
}

/// Gives the command's exit code, or 255 if a signal ended it.
#[unsafe(no_mangle)]
extern "C" fn shiftc_run_command(command: Value) -> Value {
    let waited = path(command).and_then(|command| os::run_shell(command, environment()));
    status(waited.map(|status| if status & 0x7f == 0 { status >> 8 & 0xff } else { 255 }))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_file_type(name: Value) -> Value {
    status(path(name).and_then(os::file_type))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_remove_file(name: Value, directory: Value) -> Value {
    status(path(name).and_then(|path| os::remove(path, directory == Value::bool(true))))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_rename_file(from: Value, to: Value) -> Value {
    status(path(from).and_then(|from| os::rename(from, path(to)?)))
}

/// Syncs a file or a directory.
#[unsafe(no_mangle)]
extern "C" fn shiftc_sync_file(name: Value) -> Value {
    status(path(name).and_then(Descriptor::open_at_once).and_then(|file| file.sync().and(file.close())))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_make_directory(name: Value, permissions: Value) -> Value {
    status(path(name).and_then(|path| os::make_directory(path, permissions.as_index())))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_change_directory(name: Value) -> Value {
    status(path(name).and_then(os::change_directory))
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_current_directory(_: Value) -> Value {
    let mut buffer = [0; MAX_PATH];
    result(os::current_directory(&mut buffer).map(|length| heap::string(&buffer[..length])))
}

/// The list of a directory's names, last first.
fn list_directory(directory: Descriptor) -> Result<Value> {
    let (mut names, mut buffer) = (Value::UNIT, [0; MAX_PATH]);
    while let length @ 1.. = directory.read_directory(&mut buffer)? {
        let mut records = &buffer[..length];
        // A record has its size at byte 16 and its name from byte 19.
        while let Some([low, high, _, rest @ ..]) = records.get(16..) {
            let name = rest.split(|&byte| byte == 0).next().unwrap_or_default();
            if name != b"." && name != b".." {
                names = heap::filled(0, [heap::string(name), names]);
            }
            records = &records[u16::from_le_bytes([*low, *high]).into()..];
        }
    }
    Ok(names)
}

#[unsafe(no_mangle)]
extern "C" fn shiftc_read_directory(name: Value) -> Value {
    result(path(name).and_then(Descriptor::open_at_once).and_then(|directory| {
        let names = list_directory(directory);
        directory.close().and(names)
    }))
}
