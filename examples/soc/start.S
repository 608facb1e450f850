/* Sets up the stack, clears .bss, and calls main. */
.section .start, "ax"
.globl _start
_start:
  la sp, stack_top
  la t0, bss_start
  la t1, bss_end
1:
  sw zero, 0(t0)
  addi t0, t0, 4
  bltu t0, t1, 1b
  tail main

/* This CPU has no multiplier, and clang comes with no run-time library for it. */
.section .text.__mulsi3, "ax"
.globl __mulsi3
__mulsi3:
  mv t0, a0
  li a0, 0
1:
  andi t1, a1, 1
  beqz t1, 2f
  add a0, a0, t0
2:
  slli t0, t0, 1
  srli a1, a1, 1
  bnez a1, 1b
  ret
