/* Calls main, and `interrupt` for the timer. Memory past the program is zero. */
#define SAVED ra, t0, t1, t2, t3, t4, t5, t6, a0, a1, a2, a3, a4, a5, a6, a7
.macro each instruction
  .set place, 0
  .irp register, SAVED
  \instruction \register, place(sp)
  .set place, place + 4
  .endr
.endm

.section .start, "ax"
.globl _start
.weak interrupt
_start:
  j begin
.org 0x10
handler:
  addi sp, sp, -64
  each sw
#ifdef VEXRISCV
  .insn i 0x73, 2, t0, x0, 0x342 /* csrr t0, mcause */
  bgez t0, trapped
#endif
  lui t0, %hi(interrupt)
  jalr %lo(interrupt)(t0)
  each lw
  addi sp, sp, 64
#ifdef VEXRISCV
  mret
trapped:
  li t0, 0x80000000
  sw zero, 4(t0)
  j stop
#else
  .insn r 0x0b, 0, 2, x0, x0, x0 /* retirq */
#endif

begin:
  li sp, 0x40000
#ifdef VEXRISCV
  li t0, 0x10
  .insn i 0x73, 1, x0, t0, 0x305 /* csrw mtvec, t0 */
  li t0, 0x80
  .insn i 0x73, 1, x0, t0, 0x304 /* csrw mie, t0 */
  li t0, 8
  .insn i 0x73, 2, x0, t0, 0x300 /* csrs mstatus, t0 */
#else
  li t0, ~8
  .insn r 0x0b, 6, 3, x0, t0, x0 /* maskirq t0 */
#endif
  call main
stop:
  li t0, 0x80000000
  sw zero, 12(t0)
  j stop
