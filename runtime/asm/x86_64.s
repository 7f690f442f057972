# Entry, stack switching and native exception handling for x86-64.
# build.rs defines TRAP and CALLEE, the offsets of those fields of `Registers`.

    .text
    .globl _start
    .type _start, @function
_start:
    mov %rsp, %rdi
    xor %ebp, %ebp
    call shiftc_start

# shiftc_on_stack(top, function), where a debugger's backtrace ends.
    .globl shiftc_on_stack
    .type shiftc_on_stack, @function
shiftc_on_stack:
    .cfi_startproc
    .cfi_undefined %rip
    mov %rdi, %rsp
    call *%rsi
    .cfi_endproc

# Calls `Registers::callee` with the argument registers as they are, and returns what it returns.
# Under preserve_nonecc only %rbp outlives a call, and %r10 carries nothing.
    .globl shiftc_try
    .type shiftc_try, @function
    .p2align 4
shiftc_try:
    .cfi_startproc
    push %rbp
    push shiftc_registers+TRAP(%rip)
    push %rbp
    .cfi_def_cfa_offset 32
    mov %rsp, shiftc_registers+TRAP(%rip)
    call *shiftc_registers+CALLEE(%rip)
    pop %rbp
    pop %r10
    mov %r10, shiftc_registers+TRAP(%rip)
    pop %rbp
    .cfi_def_cfa_offset 8
    ret
    .cfi_endproc

# Returns from the innermost shiftc_try, by a jump because the return predictor would be wrong.
    .globl shiftc_throw
    .type shiftc_throw, @function
    .p2align 4
shiftc_throw:
    mov shiftc_registers+TRAP(%rip), %rsp
    pop %rbp
    pop %r10
    mov %r10, shiftc_registers+TRAP(%rip)
    pop %rbp
    pop %r10
    jmp *%r10

    .section .note.GNU-stack, "", @progbits
