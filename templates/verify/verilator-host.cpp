// Runs the bench under Verilator. Standard input has batches of a heading and a case a line, in hex. Each result is
// printed, and then the batch's status.
#include <cstdio>
#include <cstring>
#include <vector>

#include "Vmodel.h"
#include "verilated.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

// The bench's data ports are always wider than 64 bits, which makes them arrays of 32-bit words.
template <typename Port>
static void print_port(const char* label, const Port& port) {
  char line[2 * sizeof(port) + 2] = {};
  for (size_t digit = 0; digit < 2 * sizeof(port); digit++)
    line[2 * sizeof(port) - 1 - digit] = "0123456789abcdef"[(port[digit / 8] >> (4 * (digit % 8))) & 15];
  std::fputs(label, stdout);
  std::puts(line);
}

static bool run_batch() {
  unsigned seed, count, trace_from, trace_to;
  if (std::scanf("%u %u %u %u", &seed, &count, &trace_from, &trace_to) != 4) return false;
  // Registers start with random values, so that a missing reset shows.
  Verilated::randReset(2);
  Verilated::randSeed(static_cast<int>(seed >> 1 | 1));
  Verilated::traceEverOn(VM_TRACE);
  Vmodel bench;

  const size_t words = sizeof(bench.stimulus) / sizeof(uint32_t);
  std::vector<uint32_t> cases((count + 1) * words);
  // Each line comes after the end of the one before.
  std::vector<char> line(1 + 8 * words);
  for (size_t index = 0; index < count; index++) {
    if (std::fread(line.data(), line.size(), 1, stdin) != 1) return false;
    for (size_t digit = 0; digit < 8 * words; digit++) {
      const char hex = line[8 * words - digit];
      cases[index * words + digit / 8] |= static_cast<uint32_t>((hex & 15) + 9 * (hex >> 6)) << (4 * (digit % 8));
    }
  }

#if VM_TRACE
  VerilatedVcdC wave;
  bench.trace(&wave, 99);
  wave.open("wave.vcd");
  uint64_t time = 0;
#endif
  auto set_clock = [&](int level) {
    bench.clk = level;
    bench.eval();
    if (!bench.start) {
      std::memcpy(&bench.stimulus[0], &cases[bench.sent * words], sizeof(bench.stimulus));
    }
#if VM_TRACE
    bench.eval();
    time += 5;
    if (!bench.start && bench.retired >= trace_from) wave.dump(time);
#endif
  };

  bench.seed = seed;
  bench.count = count;
  bench.start = 1;
  set_clock(0);
  set_clock(1);
  bench.start = 0;
  set_clock(0);
  while (!bench.done && bench.retired <= trace_to) {
    if (bench.retire) print_port("= ", bench.response);
    set_clock(1);
    set_clock(0);
  }
  bench.final();
  print_port("end ", bench.status);
#if VM_TRACE
  wave.close();
#endif
  return std::fflush(stdout) == 0;
}

int main() {
  while (run_batch()) continue;
}
