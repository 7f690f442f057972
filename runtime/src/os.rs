//! Linux system calls. Only their numbers differ between targets; the flags and structures used
//! here are the same on all of them.

use core::ffi::CStr;

/// The calls, in the order of the table in `asm/*_system.s`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Call {
    Read,
    Write,
    Openat,
    Close,
    Lseek,
    Fsync,
    Ioctl,
    Statx,
    Unlinkat,
    Renameat2,
    Mkdirat,
    Readlinkat,
    Chdir,
    Getcwd,
    Getdents64,
    Mmap,
    Munmap,
    Mremap,
    Mprotect,
    Madvise,
    RtSigaction,
    RtSigprocmask,
    Sigaltstack,
    Prlimit64,
    ClockGettime,
    Getrandom,
    Clone,
    Execve,
    Wait4,
    ExitGroup,
}

unsafe extern "C" {
    fn shiftc_syscall(a: usize, b: usize, c: usize, d: usize, e: usize, f: usize, number: usize) -> isize;
    safe static shiftc_syscall_numbers: [u16; Call::ExitGroup as usize + 1];
}

/// An error number, as in `errno.h`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Errno(pub u16);

impl Errno {
    pub const NO_ENTRY: Errno = Errno(2);
    pub const INTERRUPTED: Errno = Errno(4);
    pub const BAD_DESCRIPTOR: Errno = Errno(9);
    pub const NO_MEMORY: Errno = Errno(12);
    pub const TOO_MANY_FILES: Errno = Errno(24);
    pub const BROKEN_PIPE: Errno = Errno(32);
}

pub type Result<T> = core::result::Result<T, Errno>;

/// `AT_FDCWD`
const CURRENT_DIRECTORY: usize = -100isize as usize;
const SIGSEGV: usize = 11;
const SIGPIPE: usize = 13;

/// Makes a call, again if a signal interrupts it.
///
/// # Safety
/// The arguments meet the call's manual page: in particular, each address covers what the kernel
/// reads or writes there.
unsafe fn call<const N: usize>(call: Call, arguments: [usize; N]) -> Result<usize> {
    let at = |index: usize| arguments.get(index).copied().unwrap_or(0);
    let number = shiftc_syscall_numbers[call as usize] as usize;
    loop {
        // SAFETY: the caller vouches for the arguments.
        let result = unsafe { shiftc_syscall(at(0), at(1), at(2), at(3), at(4), at(5), number) };
        if !(-4095..0).contains(&result) {
            return Ok(result as usize);
        }
        match Errno(-result as u16) {
            // Linux has released the descriptor by then.
            Errno::INTERRUPTED if call == Call::Close => return Ok(0),
            Errno::INTERRUPTED => {}
            error => return Err(error),
        }
    }
}

/// Zeroed address space that costs memory only as it is touched.
pub fn reserve(bytes: usize) -> Option<*mut u8> {
    const READ_WRITE: usize = 0x1 | 0x2;
    const PRIVATE_ANONYMOUS_NORESERVE: usize = 0x2 | 0x20 | 0x4000;
    // SAFETY: a fresh anonymous mapping disturbs nothing.
    let mapped = unsafe { call(Call::Mmap, [0, bytes, READ_WRITE, PRIVATE_ANONYMOUS_NORESERVE, usize::MAX, 0]) };
    mapped.ok().map(|address| address as *mut u8)
}

/// Makes all the pages of one `reserve` longer without copying them, and gives where they are now.
pub fn enlarge(start: *mut u8, bytes: usize, larger: usize) -> Option<*mut u8> {
    const MAY_MOVE: usize = 1;
    // SAFETY: the pages are the caller's own, and it forgets their old address.
    unsafe { call(Call::Mremap, [start as usize, bytes, larger, MAY_MOVE]) }.ok().map(|address| address as *mut u8)
}

/// Gives back whole pages from `reserve` that are no longer used.
pub fn unreserve(start: *mut u8, bytes: usize) {
    // SAFETY: the pages are the caller's own and unused.
    let _ = unsafe { call(Call::Munmap, [start as usize, bytes]) };
}

/// Frees the memory behind whole pages from `reserve`, which then read as zero.
pub fn release(start: *mut u8, bytes: usize) {
    const DONT_NEED: usize = 4;
    // SAFETY: the pages are the caller's own and their contents are dead.
    let _ = unsafe { call(Call::Madvise, [start as usize, bytes, DONT_NEED]) };
}

pub fn prefer_huge_pages(start: *mut u8, bytes: usize) {
    const HUGE_PAGE: usize = 14;
    // SAFETY: the advice changes no contents.
    let _ = unsafe { call(Call::Madvise, [start as usize, bytes, HUGE_PAGE]) };
}

/// Makes any access to whole pages from `reserve` fault.
pub fn forbid(start: *mut u8, bytes: usize) -> Result<usize> {
    // SAFETY: the pages are the caller's own and hold nothing.
    unsafe { call(Call::Mprotect, [start as usize, bytes, 0]) }
}

fn set_signal_action(signal: usize, handler: usize, flags: usize) {
    // The restorer and the mask are zero, so it does not matter that RISC-V has no restorer field.
    let action = [handler, flags, 0, 0];
    // SAFETY: `action` covers the kernel's `struct sigaction`, whose mask has 8 bytes.
    let _ = unsafe { call(Call::RtSigaction, [signal, action.as_ptr() as usize, 0, 8]) };
}

/// Runs `handler`, which never returns, on its own stack at each segmentation fault.
pub fn on_fault(handler: extern "C" fn(i32, *const u8, *const u8), stack: *mut u8, bytes: usize) {
    // x86-64 delivers no signal without `SA_RESTORER`, even if the restorer is never called.
    const SIGINFO_RESTORER_ONSTACK_NODEFER: usize = 0x4 | 0x0400_0000 | 0x0800_0000 | 0x4000_0000;
    let alternate = [stack as usize, 0, bytes];
    // SAFETY: `alternate` is a `stack_t`.
    let _ = unsafe { call(Call::Sigaltstack, [alternate.as_ptr() as usize]) };
    set_signal_action(SIGSEGV, handler as usize, SIGINFO_RESTORER_ONSTACK_NODEFER);
    // A fault kills a process whose parent left the signal blocked.
    const UNBLOCK: usize = 1;
    let signals: u64 = 1 << (SIGSEGV - 1);
    // SAFETY: `signals` is the kernel's `sigset_t`.
    let _ = unsafe { call(Call::RtSigprocmask, [UNBLOCK, &raw const signals as usize, 0, 8]) };
}

/// Makes a write to a closed pipe fail instead of killing the process.
pub fn ignore_broken_pipes() {
    set_signal_action(SIGPIPE, 1, 0);
}

/// The bytes that `ulimit -v` allows, if it is set.
pub fn address_space_limit() -> Option<usize> {
    const ADDRESS_SPACE: usize = 9;
    let mut limits = [usize::MAX; 2];
    // SAFETY: `limits` is a `struct rlimit64`.
    unsafe { call(Call::Prlimit64, [0, ADDRESS_SPACE, 0, limits.as_mut_ptr() as usize]) }.ok()?;
    (limits[0] != usize::MAX).then_some(limits[0])
}

pub fn exit(code: i32) -> ! {
    loop {
        // SAFETY: it takes no address.
        let _ = unsafe { call(Call::ExitGroup, [code as usize]) };
    }
}

/// An open file, pipe or terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Descriptor(pub i32);

/// Where the offset of a seek counts from.
#[derive(Clone, Copy)]
pub enum Whence {
    Start,
    Current,
    End,
}

impl Descriptor {
    pub const OUTPUT: Descriptor = Descriptor(1);
    pub const ERROR: Descriptor = Descriptor(2);

    pub fn open(path: &CStr, flags: usize, permissions: usize) -> Result<Descriptor> {
        const CLOSE_ON_EXEC: usize = 0o2000000;
        let arguments = [CURRENT_DIRECTORY, path.as_ptr() as usize, flags | CLOSE_ON_EXEC, permissions];
        // SAFETY: the path ends in a zero.
        unsafe { call(Call::Openat, arguments) }.map(|number| Descriptor(number as i32))
    }

    /// Opens a file or directory for its entries or for syncing. A named pipe does not make it wait.
    pub fn open_at_once(path: &CStr) -> Result<Descriptor> {
        const NON_BLOCKING: usize = 0o4000;
        Descriptor::open(path, NON_BLOCKING, 0)
    }

    pub fn close(self) -> Result<usize> {
        // SAFETY: it takes no address.
        unsafe { call(Call::Close, [self.0 as usize]) }
    }

    pub fn read(self, buffer: &mut [u8]) -> Result<usize> {
        // SAFETY: the kernel writes within the slice.
        unsafe { call(Call::Read, [self.0 as usize, buffer.as_mut_ptr() as usize, buffer.len()]) }
    }

    /// Writes some of `bytes` and gives how many.
    pub fn write(self, bytes: &[u8]) -> Result<usize> {
        // SAFETY: the kernel reads within the slice.
        unsafe { call(Call::Write, [self.0 as usize, bytes.as_ptr() as usize, bytes.len()]) }
    }

    pub fn seek(self, offset: i64, whence: Whence) -> Result<usize> {
        // SAFETY: it takes no address.
        unsafe { call(Call::Lseek, [self.0 as usize, offset as usize, whence as usize]) }
    }

    /// Waits until the file's contents are on the disk.
    pub fn sync(self) -> Result<usize> {
        // SAFETY: it takes no address.
        unsafe { call(Call::Fsync, [self.0 as usize]) }
    }

    pub fn is_terminal(self) -> bool {
        const GET_ATTRIBUTES: usize = 0x5401;
        let mut attributes = [0u64; 8];
        // SAFETY: `attributes` covers a `struct termios`.
        unsafe { call(Call::Ioctl, [self.0 as usize, GET_ATTRIBUTES, attributes.as_mut_ptr() as usize]) }.is_ok()
    }

    /// Fills `buffer` with the directory's next `linux_dirent64` records.
    pub fn read_directory(self, buffer: &mut [u8]) -> Result<usize> {
        // SAFETY: the kernel writes within the slice.
        unsafe { call(Call::Getdents64, [self.0 as usize, buffer.as_mut_ptr() as usize, buffer.len()]) }
    }
}

/// Writes straight to standard error, as far as it can.
pub fn write_error(mut bytes: &[u8]) {
    while let Ok(count @ 1..) = Descriptor::ERROR.write(bytes) {
        bytes = bytes.get(count..).unwrap_or_default();
    }
}

/// The file's type: the top four bits of its mode.
pub fn file_type(path: &CStr) -> Result<usize> {
    const WANT_TYPE: usize = 1;
    let mut status = [0u64; 32];
    let arguments = [CURRENT_DIRECTORY, path.as_ptr() as usize, 0, WANT_TYPE, status.as_mut_ptr() as usize];
    // SAFETY: the path ends in a zero, and `status` covers a `struct statx`.
    unsafe { call(Call::Statx, arguments) }?;
    // `stx_mode` is the 16 bits at byte 28.
    Ok((status[3] >> 44 & 0xf) as usize)
}

pub fn remove(path: &CStr, directory: bool) -> Result<usize> {
    const REMOVE_DIRECTORY: usize = 0x200;
    let flags = if directory { REMOVE_DIRECTORY } else { 0 };
    // SAFETY: the path ends in a zero.
    unsafe { call(Call::Unlinkat, [CURRENT_DIRECTORY, path.as_ptr() as usize, flags]) }
}

pub fn rename(from: &CStr, to: &CStr) -> Result<usize> {
    // SAFETY: both paths end in a zero.
    unsafe {
        call(Call::Renameat2, [CURRENT_DIRECTORY, from.as_ptr() as usize, CURRENT_DIRECTORY, to.as_ptr() as usize])
    }
}

pub fn make_directory(path: &CStr, permissions: usize) -> Result<usize> {
    // SAFETY: the path ends in a zero.
    unsafe { call(Call::Mkdirat, [CURRENT_DIRECTORY, path.as_ptr() as usize, permissions]) }
}

pub fn change_directory(path: &CStr) -> Result<usize> {
    // SAFETY: the path ends in a zero.
    unsafe { call(Call::Chdir, [path.as_ptr() as usize]) }
}

/// Puts the path in `buffer` and gives its length.
pub fn current_directory(buffer: &mut [u8]) -> Result<usize> {
    // SAFETY: the kernel writes within the slice.
    let with_zero = unsafe { call(Call::Getcwd, [buffer.as_mut_ptr() as usize, buffer.len()]) }?;
    // A directory outside the process's root is given as "(unreachable)/...".
    if buffer.starts_with(b"/") { Ok(with_zero - 1) } else { Err(Errno::NO_ENTRY) }
}

/// Puts the link's target in `buffer` and gives its length.
pub fn read_link(path: &CStr, buffer: &mut [u8]) -> Result<usize> {
    let arguments = [CURRENT_DIRECTORY, path.as_ptr() as usize, buffer.as_mut_ptr() as usize, buffer.len()];
    // SAFETY: the path ends in a zero, and the kernel writes within the slice.
    unsafe { call(Call::Readlinkat, arguments) }
}

/// Seconds of processor time that the process has used.
pub fn processor_time() -> f64 {
    const PROCESS_CLOCK: usize = 2;
    let mut time = [0i64; 2];
    // SAFETY: `time` is a `struct timespec`.
    let _ = unsafe { call(Call::ClockGettime, [PROCESS_CLOCK, time.as_mut_ptr() as usize]) };
    time[0] as f64 + time[1] as f64 / 1e9
}

pub fn random_word() -> Result<u64> {
    let mut word = 0u64;
    // SAFETY: the kernel writes the word, and never only part of so few bytes.
    unsafe { call(Call::Getrandom, [&raw mut word as usize, size_of::<u64>()]) }.map(|_| word)
}

/// Runs `command` in the shell and gives its wait status. `environment` is a null-ended `envp`.
pub fn run_shell(command: &CStr, environment: *const usize) -> Result<usize> {
    const SIGCHLD: usize = 17;
    let arguments = [c"sh".as_ptr(), c"-c".as_ptr(), command.as_ptr(), core::ptr::null()];
    // A parent that ignores the signal would have the child's status thrown away.
    set_signal_action(SIGCHLD, 0, 0);
    // SAFETY: with no other flag this is `fork`, and the child leaves by `execve` or `exit`.
    let child = unsafe { call(Call::Clone, [SIGCHLD]) }?;
    if child == 0 {
        set_signal_action(SIGPIPE, 0, 0);
        // SAFETY: each string ends in a zero, and each array in a null.
        let _ = unsafe {
            call(Call::Execve, [c"/bin/sh".as_ptr() as usize, arguments.as_ptr() as usize, environment as usize])
        };
        exit(127);
    }
    let mut status = 0i32;
    // SAFETY: `status` is an `int`.
    unsafe { call(Call::Wait4, [child, &raw mut status as usize]) }?;
    Ok(status as usize)
}
