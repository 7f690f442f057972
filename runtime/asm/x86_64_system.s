/* Linux system calls. */

/* shiftc_syscall(a, b, c, d, e, f, number) gives the call's result, or minus its error number. */
    .text
    .globl shiftc_syscall
    .p2align 2
shiftc_syscall:
    movq %rcx, %r10
    movq 8(%rsp), %rax
    syscall
    ret

/* In the order of `Call` in src/os.rs. */
    .section .rodata
    .globl shiftc_syscall_numbers
    .p2align 1
shiftc_syscall_numbers:
    .short 0   /* read */
    .short 1   /* write */
    .short 257 /* openat */
    .short 3   /* close */
    .short 8   /* lseek */
    .short 74  /* fsync */
    .short 16  /* ioctl */
    .short 332 /* statx */
    .short 263 /* unlinkat */
    .short 316 /* renameat2 */
    .short 258 /* mkdirat */
    .short 267 /* readlinkat */
    .short 80  /* chdir */
    .short 79  /* getcwd */
    .short 217 /* getdents64 */
    .short 9   /* mmap */
    .short 11  /* munmap */
    .short 25  /* mremap */
    .short 10  /* mprotect */
    .short 28  /* madvise */
    .short 13  /* rt_sigaction */
    .short 14  /* rt_sigprocmask */
    .short 131 /* sigaltstack */
    .short 302 /* prlimit64 */
    .short 228 /* clock_gettime */
    .short 318 /* getrandom */
    .short 56  /* clone */
    .short 59  /* execve */
    .short 61  /* wait4 */
    .short 231 /* exit_group */
