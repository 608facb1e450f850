// What a C++ program makes of the header: operators, text, predicates, flags and integers.
#include "machine.h"

static void show(fpu_t a) {
  char text[FPU_TEXT_SIZE];
  print(fpu_to_text(a, text));
  print(" ");
}

static void show(bool truth) { print(truth ? "1" : "0"); }

static void showFlags() {
  print("flags ");
  HEX_WORD = fpu_get_flags();
  fpu_set_flags(0);
  print("\n");
}

typedef int (*Predicate)(fpu_t, fpu_t);

extern "C" int main() {
  fpu_enable();
  fpu_number price("19.99"), total;
  total += price * 3 - fpu_number("0.07");
  show(total);
  show(-total / 4);
  show(fpu_quantize(total * fpu_number("1.0825"), fpu_number("0.01")));
  showFlags();

  const fpu_number nan("NaN");
  show(price < total), show(price >= total), show(price == fpu_number("19.990")), show(nan != nan), show(nan == nan);
  showFlags();
  show(nan <= price);
  showFlags();

  static const Predicate predicates[] = {
    fpu_equal, fpu_not_equal, fpu_greater, fpu_greater_equal, fpu_less, fpu_less_equal, fpu_not_greater,
    fpu_less_unordered, fpu_not_less, fpu_greater_unordered, fpu_unordered, fpu_ordered, fpu_total_order, fpu_total_order_mag,
  };
  for (unsigned index = 0; index < sizeof predicates / sizeof *predicates; index++) {
    const Predicate holds = predicates[index];
    show(holds(-total, price)), show(holds(price, price)), show(holds(total, price)), show(holds(nan, price));
    print(" ");
  }
  showFlags();

  fpu_set_rounding(FPU_ROUND_TOWARD_NEGATIVE);
  show(fpu_from_integer(-1234, 2));
  show(fpu_to_integer(-price, 1) == -200), show(fpu_to_unsigned(price, 0) == 19), show(fpu_set_rounding(8) != 0);
  showFlags();
  show(fpu_to_integer(fpu_number("-1E+25"), 0) < -2000000000), show(fpu_to_unsigned(fpu_number("1E+25"), 0) + 1 == 0);
  showFlags();

  // A CPU that guesses this branch wrongly must not let the instruction behind it act.
  for (volatile int turn = 0; turn < 8; turn = turn + 1) if (turn > 8) fpu_set_flags(FPU_FLAG_ALL);
  showFlags();
  return 0;
}
