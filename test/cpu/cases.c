/* Runs the cases in INPUT through the header's functions, and prints each result and its flags. Meanwhile an interrupt
 * handler uses the unit too. calls.h has a CALL for each operation. */
#include "machine.h"

#define WORDS (sizeof(fpu_t) / 4)

/* Cycles between interrupts, which is some cases' time. */
#ifdef __OPTIMIZE__
#define LONGEST_DELAY 4095
#else
#define LONGEST_DELAY 32767
#endif

/* Every kind of operand or result, by its name in the table of operations. */
typedef union {
  fpu_t decimal;
  int32_t scale;
  uint64_t doublewords[2];
#if WIDTH == 32
  int32_t integer;
  uint32_t unsigned_;
#elif WIDTH == 64
  int64_t integer;
  uint64_t unsigned_;
#else
  fpu_wide_t integer, unsigned_;
#endif
  int relation, class, truth;
} value_t;

/* `raw` asks for fpu_run. */
typedef struct { uint32_t op, mode, raw, unused; value_t a, b, c; } case_t;

static volatile uint32_t interrupts, faults;
static fpu_t one, three, third;

static int same(fpu_t a, fpu_t b) {
  unsigned word;
  for (word = 0; word < WORDS; word++) if (a.word[word] != b.word[word]) return 0;
  return 1;
}

/* Changes every operand, the result, the mode and the flags. */
static fpu_t disturb(void) {
  fpu_set_rounding(FPU_ROUND_AWAY_FROM_ZERO);
  fpu_set_flags(FPU_FLAG_ALL);
  return fpu_fma(one, three, third);
}

static fpu_t disturbed;

void interrupt(void) {
  static uint32_t delay;
  fpu_context_t context;
  fpu_save(&context);
  faults += !same(disturb(), disturbed);
  fpu_restore(&context);
  interrupts++;
  delay = (delay * 421 + 1663) & LONGEST_DELAY;
  TIMER = 300 + delay;
}

static void run(const case_t *given) {
  value_t result;
  uint32_t flags, word;
  result.doublewords[0] = result.doublewords[1] = 0;
  if (given->raw) {
    /* Through pointers of another type, which the optimiser must not take for distinct. */
    uint64_t a[2], made[2];
    a[0] = given->a.doublewords[0], a[1] = given->a.doublewords[1], made[0] = made[1] = 0;
    flags = fpu_run((volatile uint32_t *)FPU_BASE, given->op, given->mode, (const uint32_t *)a, given->b.decimal.word,
                    given->c.decimal.word, (uint32_t *)made);
    result.doublewords[0] = made[0], result.doublewords[1] = made[1];
  } else {
    fpu_set_rounding(given->mode);
    fpu_clear_flags(FPU_FLAG_ALL);
    switch (given->op) {
#define CALL(code, kind, call) case code: result.kind = call; break;
#include "calls.h"
    }
    flags = fpu_get_flags();
    faults += fpu_get_rounding() != given->mode;
  }
  for (word = WORDS; word > 0; word--) HEX_WORD = result.decimal.word[word - 1];
  HEX_WORD = flags;
  CHARACTER = '\n';
}

int main(void) {
  const case_t *cases = (const case_t *)(INPUT + 2);
  uint32_t index;
  fpu_enable();
  one = fpu_from_integer(1, 0), three = fpu_from_integer(3, 0), third = fpu_div(one, three);
  disturbed = disturb();
  TIMER = 300;
  for (index = 0; index < INPUT[0]; index++) run(&cases[index]);
  TIMER = 0;
  HEX_WORD = interrupts;
  HEX_WORD = faults;
  return 0;
}
