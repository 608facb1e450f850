/* The devices of machine.v, and the unit's header. */
#define FPU_BASE 0x80000100u
#include "fpu.h"

#define CHARACTER (*(volatile uint32_t *)0x80000000u)
#define HEX_WORD (*(volatile uint32_t *)0x80000004u)
/* Ends any interrupt, and raises the next after so many cycles. Zero is never. */
#define TIMER (*(volatile uint32_t *)0x80000008u)
#define CYCLES (*(volatile uint32_t *)0x80000000u)
/* What the test has put into memory for the program. */
#define INPUT ((const uint32_t *)0x40000u)

static inline void print(const char *text) {
  while (*text) CHARACTER = (uint32_t)*text++;
}
