// Sends numbered cases through a one-operand decimal32 unit. A file that defines `caseOf` is appended.
// Arguments: the first case's number, and the one after the last.
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "Vmodel.h"

constexpr int BIAS = 101;
constexpr uint64_t LEAST_FULL = 1000000;
constexpr int LONGEST_WAIT = 1000;
// More than a unit holds at once.
constexpr uint32_t IN_FLIGHT = 512;

struct Case {
  uint32_t operand, mode, result, flags;
};

Case caseOf(uint32_t number);

// For the fields that are not exhausted. Its high bits are the well-mixed ones.
uint32_t scatter(uint32_t number) { return number * 0x9e3779b1u; }

// IEEE 754-2019, table 3.4.
uint32_t declet(uint32_t value) {
  const uint32_t h = value / 100, t = value / 10 % 10, u = value % 10;
  const uint32_t low = (h & 1) << 7 | (t & 1) << 4 | (u & 1), H = h >> 1, T = t >> 1, U = u >> 1;
  switch ((h > 7) << 2 | (t > 7) << 1 | (u > 7)) {
    case 0: return low | H << 8 | T << 5 | U << 1;
    case 1: return low | H << 8 | T << 5 | 0x8;
    case 2: return low | H << 8 | U << 5 | 0xa;
    case 3: return low | H << 8 | 0x4e;
    case 4: return low | U << 8 | T << 5 | 0xc;
    case 5: return low | T << 8 | 0x2e;
    case 6: return low | U << 8 | 0x0e;
    default: return low | 0x6e;
  }
}

uint32_t encode(uint32_t coefficient, int exponent) {
  const uint32_t biased = exponent + BIAS, leading = coefficient / LEAST_FULL;
  const uint32_t head = leading < 8 ? (biased >> 6) << 3 | leading : 0x18 | (biased >> 6) << 1 | (leading & 1);
  return head << 26 | (biased & 63) << 20 | declet(coefficient / 1000 % 1000) << 10 | declet(coefficient % 1000);
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const uint32_t first = std::atol(argv[1]), end = std::atol(argv[2]);
  Vmodel unit;
  unit.rst = unit.out_ready = 1;
  unit.in_valid = unit.clk = 0;
  unit.eval();
  unit.clk = 1;
  unit.eval();
  unit.rst = 0;

  Case cases[IN_FLIGHT];
  uint32_t sent = first, checked = first;
  cases[sent % IN_FLIGHT] = caseOf(sent);
  for (int waited = 0; checked < end; waited++) {
    unit.in_valid = sent < end;
    unit.in_a = cases[sent % IN_FLIGHT].operand;
    unit.in_rm = cases[sent % IN_FLIGHT].mode;
    unit.clk = 0;
    unit.eval();
    if (unit.in_valid && unit.in_ready && ++sent < end) cases[sent % IN_FLIGHT] = caseOf(sent);
    if (unit.out_valid) {
      const Case& right = cases[checked % IN_FLIGHT];
      if (unit.out_result != right.result || unit.out_flags != right.flags) {
        std::printf("case %u, %08x in mode %u, gives %08x with flags %x, not %08x with %x\n", checked, right.operand,
                    right.mode, unit.out_result, unit.out_flags, right.result, right.flags);
        return 1;
      }
      checked++;
      waited = 0;
    }
    if (waited > LONGEST_WAIT) {
      std::printf("case %u gets no result\n", checked);
      return 1;
    }
    unit.clk = 1;
    unit.eval();
  }
  std::printf("%u cases are right\n", checked - first);
}
