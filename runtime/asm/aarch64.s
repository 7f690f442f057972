/* Entry, stack switching and native exception handling for AArch64.
   build.rs defines TRAP and CALLEE, the offsets of those fields of `Registers`. */

    .text
    .globl _start
    .type _start, @function
    .p2align 2
_start:
    mov x0, sp
    mov x29, xzr
    bl shiftc_start

/* shiftc_on_stack(top, function), where a debugger's backtrace ends. */
    .globl shiftc_on_stack
    .type shiftc_on_stack, @function
shiftc_on_stack:
    .cfi_startproc
    .cfi_undefined x30
    mov sp, x0
    blr x1
    .cfi_endproc

/* Calls `Registers::callee` with the argument registers as they are, and returns what it returns.
   Under preserve_nonecc only x29 outlives a call, and x16 and x17 carry nothing. */
    .globl shiftc_try
    .type shiftc_try, @function
    .p2align 4
shiftc_try:
    .cfi_startproc
    stp x29, x30, [sp, #-32]!
    .cfi_def_cfa_offset 32
    .cfi_offset x29, -32
    .cfi_offset x30, -24
    adrp x16, shiftc_registers+TRAP
    ldr x17, [x16, :lo12:shiftc_registers+TRAP]
    str x17, [sp, #16]
    mov x17, sp
    str x17, [x16, :lo12:shiftc_registers+TRAP]
    adrp x16, shiftc_registers+CALLEE
    ldr x16, [x16, :lo12:shiftc_registers+CALLEE]
    blr x16
    adrp x16, shiftc_registers+TRAP
    ldr x17, [sp, #16]
    str x17, [x16, :lo12:shiftc_registers+TRAP]
    ldp x29, x30, [sp], #32
    .cfi_def_cfa_offset 0
    ret
    .cfi_endproc

/* Returns from the innermost shiftc_try, by a jump because the return predictor would be wrong. */
    .globl shiftc_throw
    .type shiftc_throw, @function
    .p2align 4
shiftc_throw:
    adrp x16, shiftc_registers+TRAP
    ldr x17, [x16, :lo12:shiftc_registers+TRAP]
    mov sp, x17
    ldr x17, [sp, #16]
    str x17, [x16, :lo12:shiftc_registers+TRAP]
    ldp x29, x30, [sp], #32
    br x30

    .section .note.GNU-stack, "", @progbits
