/* Bills telephone calls, and then works out each line that arrives on the serial port. */
#include "fpu.h"
#include "telco.h"

/* Reading gives the last byte that arrived, and these two bits. Writing sends a byte. */
#define SERIAL (*(volatile uint32_t *)0x80000000u)
#define HAS_BYTE 0x100u
#define IS_SENDING 0x200u
/* Writing clears HAS_BYTE. */
#define SERIAL_TAKEN (*(volatile uint32_t *)0x80000008u)
#define CYCLES (*(volatile uint32_t *)0x80000004u)
#define CYCLES_MASK 0xffffffu

#define CALLS 1000
#define BATCH 100
#define LONGEST_LINE 120
/* The stack has room for this many open brackets. */
#define DEEPEST 8

/* Bytes that arrive while the program prints wait here. */
static char waiting[256];
static uint8_t arrived, taken;

static uint32_t poll(void) {
  const uint32_t status = SERIAL;
  if (status & HAS_BYTE) {
    SERIAL_TAKEN = 0;
    if ((uint8_t)(arrived + 1) != taken) waiting[arrived++] = (char)status;
  }
  return status;
}

static void put(char letter) {
  while (poll() & IS_SENDING) continue;
  SERIAL = (uint8_t)letter;
}

static void print(const char *text) {
  for (; *text; text++) {
    if (*text == '\n') put('\r');
    put(*text);
  }
}

static void show(const char *label, fpu_t number) {
  char text[FPU_TEXT_SIZE];
  print(label);
  print(fpu_to_text(number, text));
}

static void telco(void) {
  uint16_t seconds[BATCH];
  uint32_t state = 1, cycles = 0;
  bill_t bill;
  int billed;
  bill.cost = bill.basic_tax = bill.distance_tax = fpu_zero();
  for (billed = 0; billed < CALLS; billed += BATCH) {
    uint32_t start;
    make_calls(&state, seconds, BATCH);
    start = CYCLES;
    bill_calls(&bill, seconds, BATCH);
    cycles += (CYCLES - start) & CYCLES_MASK;
  }
  show("telco, calls:  ", fpu_from_integer(CALLS, 0));
  show("\ncost:          ", bill.cost);
  show("\nbasic tax:     ", bill.basic_tax);
  show("\ndistance tax:  ", bill.distance_tax);
  show("\ncycles:        ", fpu_from_integer(cycles, 0));
  show("\ncycles a call: ", fpu_div(fpu_from_integer(cycles, 0), fpu_from_integer(CALLS, 0)));
}

/* The rest of the line, and what is wrong with it. */
static const char *next, *problem;

static int passes(char symbol) {
  while (*next == ' ') next++;
  return *next == symbol && next++;
}

static fpu_t sum(int depth);

static fpu_t factor(int depth) {
  const char *start;
  fpu_t value = fpu_zero();
  int is_negated = 0;
  while (passes('-')) is_negated = !is_negated;
  if (!passes('(')) {
    value = fpu_parse(start = next, &next);
    if (next == start && !problem) problem = "a number is missing";
  } else if (depth == DEEPEST) problem = "too many brackets";
  else {
    value = sum(depth + 1);
    if (!passes(')') && !problem) problem = "a ) is missing";
  }
  return is_negated ? fpu_negate(value) : value;
}

static fpu_t product(int depth) {
  fpu_t value = factor(depth);
  for (;;) {
    if (passes('*')) value = fpu_mul(value, factor(depth));
    else if (passes('/')) value = fpu_div(value, factor(depth));
    else return value;
  }
}

static fpu_t sum(int depth) {
  fpu_t value = product(depth);
  for (;;) {
    if (passes('+')) value = fpu_add(value, product(depth));
    else if (passes('-')) value = fpu_sub(value, product(depth));
    else return value;
  }
}

/* Echoes what is typed, until a line that is not empty ends. Returns its length, which may be more than was kept. */
static int read_line(char *line) {
  int length = 0;
  for (;;) {
    char letter;
    while (arrived == taken) poll();
    letter = waiting[taken++];
    if ((letter == '\r' || letter == '\n') && length > 0) break;
    if ((letter == '\b' || letter == 0x7f) && length > 0) {
      print("\b \b");
      length--;
    } else if ((uint8_t)letter >= ' ' && letter != 0x7f) {
      put(letter);
      if (length < LONGEST_LINE) line[length] = letter;
      length++;
    }
  }
  line[length < LONGEST_LINE ? length : LONGEST_LINE] = 0;
  return length;
}

static void calculate(void) {
  static const char *const flag_names[] = { " inexact", " underflow", " overflow", " division by zero", " invalid" };
  static char line[LONGEST_LINE + 1];
  fpu_t value;
  uint32_t flags;
  int flag;
  print("\n> ");
  problem = read_line(line) > LONGEST_LINE ? "the line is too long" : NULL;
  next = line;
  fpu_set_flags(0);
  value = sum(0);
  if (!passes(0) && !problem) problem = "an operator is missing";
  flags = fpu_get_flags();
  print("\n");
  if (problem) print(problem);
  else {
    show("", value);
    for (flag = 4; flag >= 0; flag--) if (flags >> flag & 1) print(flag_names[flag]);
  }
}

int main(void) {
  fpu_enable();
  telco();
  fpu_set_rounding(FPU_ROUND_TIES_TO_EVEN);
  print("\nType sums with + - * / and brackets.");
  for (;;) calculate();
}
