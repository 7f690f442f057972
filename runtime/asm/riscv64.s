/* Entry, stack switching and native exception handling for RISC-V.
   build.rs defines TRAP and CALLEE, the offsets of those fields of `Registers`. */

    .text
    .globl _start
    .type _start, @function
    .p2align 2
_start:
    mv a0, sp
    li s0, 0
    call shiftc_start

/* shiftc_on_stack(top, function), where a debugger's backtrace ends. */
    .globl shiftc_on_stack
    .type shiftc_on_stack, @function
shiftc_on_stack:
    .cfi_startproc
    .cfi_undefined ra
    mv sp, a0
    jalr a1
    .cfi_endproc

/* A trap holds the return address, the trap before it, and the registers that outlive a call. */
    .set TRAP_BYTES, 16 + 24 * 8
    .macro each_saved integer, float
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
    \integer s\n, 16 + 8 * \n(sp)
    \float fs\n, 112 + 8 * \n(sp)
    .endr
    .endm

/* Calls `Registers::callee` with the argument registers as they are, and returns what it returns.
   Under fastcc, t0 and t1 carry nothing. */
    .globl shiftc_try
    .type shiftc_try, @function
    .p2align 2
shiftc_try:
    .cfi_startproc
    addi sp, sp, -TRAP_BYTES
    .cfi_def_cfa_offset TRAP_BYTES
    sd ra, 0(sp)
    .cfi_offset ra, -TRAP_BYTES
    each_saved sd, fsd
    lla t0, shiftc_registers
    ld t1, TRAP(t0)
    sd t1, 8(sp)
    sd sp, TRAP(t0)
    ld t1, CALLEE(t0)
    jalr t1
    lla t0, shiftc_registers
    ld t1, 8(sp)
    sd t1, TRAP(t0)
    ld ra, 0(sp)
    addi sp, sp, TRAP_BYTES
    .cfi_def_cfa_offset 0
    ret
    .cfi_endproc

/* Returns from the innermost shiftc_try, by a jump because the return predictor would be wrong. */
    .globl shiftc_throw
    .type shiftc_throw, @function
    .p2align 2
shiftc_throw:
    lla t0, shiftc_registers
    ld sp, TRAP(t0)
    ld t1, 8(sp)
    sd t1, TRAP(t0)
    each_saved ld, fld
    ld t1, 0(sp)
    addi sp, sp, TRAP_BYTES
    jr t1

    .section .note.GNU-stack, "", @progbits
