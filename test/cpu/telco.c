/* Bills the same calls on the unit, and in whole cents of 32 and 64 bits. Each line has the cycles and three totals. */
#include "machine.h"
#include "telco.h"

#define CALLS 1000

static inline uint32_t divide32(uint32_t value, uint32_t divisor) { return value / divisor; }

/* By a constant below 65,536, in three steps of 32 bits. That is faster than a run-time library's general division. */
static inline uint64_t divide64(uint64_t value, uint32_t divisor) {
  const uint32_t high = (uint32_t)(value >> 32), middle = high % divisor << 16 | (uint32_t)value >> 16;
  const uint32_t low = middle % divisor << 16 | ((uint32_t)value & 0xffff);
  return (uint64_t)(high / divisor) << 32 | middle / divisor << 16 | low / divisor;
}

/* The seconds are as wide as the cents, so that the compiler cannot know that they are small. */
#define SCALED(bits) \
  static void bill##bits(const volatile uint##bits##_t *seconds) { \
    uint##bits##_t costs = 0, basic_taxes = 0, distance_taxes = 0; \
    const uint32_t start = CYCLES; \
    const volatile uint##bits##_t *end = seconds + CALLS; \
    for (; seconds < end; seconds++) { \
      const uint##bits##_t length = *seconds, exact = length * (length & 1 ? 894 : 130); \
      uint##bits##_t price = divide##bits(exact, 1000), tax; \
      price += (uint32_t)(exact - 1000 * price) + (uint32_t)(price & 1) > 500; \
      tax = divide##bits(price * 675, 10000); \
      basic_taxes += tax; \
      costs += price + tax; \
      if (length & 1) { \
        tax = divide##bits(price * 341, 10000); \
        distance_taxes += tax; \
        costs += tax; \
      } \
    } \
    HEX_WORD = CYCLES - start; \
    show(fpu_from_integer(costs, 2), fpu_from_integer(basic_taxes, 2), fpu_from_integer(distance_taxes, 2)); \
  }

static void show(fpu_t cost, fpu_t basic_tax, fpu_t distance_tax) {
  char text[FPU_TEXT_SIZE];
  print(fpu_to_text(cost, text)), print(" ");
  print(fpu_to_text(basic_tax, text)), print(" ");
  print(fpu_to_text(distance_tax, text)), print("\n");
}

SCALED(32)
SCALED(64)

int main(void) {
  static uint16_t seconds[CALLS];
  static uint32_t seconds32[CALLS];
  static uint64_t seconds64[CALLS];
  uint32_t state = 1, start;
  bill_t bill;
  int call;
  fpu_enable();
  make_calls(&state, seconds, CALLS);
  for (call = 0; call < CALLS; call++) seconds64[call] = seconds32[call] = seconds[call];
  bill.cost = bill.basic_tax = bill.distance_tax = fpu_zero();
  start = CYCLES;
  bill_calls(&bill, seconds, CALLS);
  HEX_WORD = CYCLES - start;
  show(bill.cost, bill.basic_tax, bill.distance_tax);
  bill32(seconds32);
  bill64(seconds64);
  return 0;
}
