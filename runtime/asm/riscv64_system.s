/* Linux system calls. */

/* shiftc_syscall(a, b, c, d, e, f, number) gives the call's result, or minus its error number. */
    .text
    .globl shiftc_syscall
    .p2align 2
shiftc_syscall:
    mv a7, a6
    ecall
    ret

/* In the order of `Call` in src/os.rs. */
    .section .rodata
    .globl shiftc_syscall_numbers
    .p2align 1
shiftc_syscall_numbers:
    .short 63  /* read */
    .short 64  /* write */
    .short 56  /* openat */
    .short 57  /* close */
    .short 62  /* lseek */
    .short 82  /* fsync */
    .short 29  /* ioctl */
    .short 291 /* statx */
    .short 35  /* unlinkat */
    .short 276 /* renameat2 */
    .short 34  /* mkdirat */
    .short 78  /* readlinkat */
    .short 49  /* chdir */
    .short 17  /* getcwd */
    .short 61  /* getdents64 */
    .short 222 /* mmap */
    .short 215 /* munmap */
    .short 216 /* mremap */
    .short 226 /* mprotect */
    .short 233 /* madvise */
    .short 134 /* rt_sigaction */
    .short 135 /* rt_sigprocmask */
    .short 132 /* sigaltstack */
    .short 261 /* prlimit64 */
    .short 113 /* clock_gettime */
    .short 278 /* getrandom */
    .short 220 /* clone */
    .short 221 /* execve */
    .short 260 /* wait4 */
    .short 94  /* exit_group */
