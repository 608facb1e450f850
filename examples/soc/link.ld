/* One memory of 12 KB, as in soc.v, with the stack at its top. */
SECTIONS {
  . = 0;
  .text : { KEEP(*(.start)) *(.text*) *(.rodata*) *(.srodata*) *(.data*) *(.sdata*) . = ALIGN(4); }
  .bss : { bss_start = .; *(.sbss*) *(.bss*) *(COMMON) . = ALIGN(4); bss_end = .; }
  /DISCARD/ : { *(.eh_frame*) }
}
stack_top = 12K;
ASSERT(bss_end + 2K <= stack_top, "the program leaves less than 2 KB for the stack")
