// Runs the SoC under Verilator, as a terminal on its serial port. After each prompt, it types a line of standard input.
#include <cstdio>
#include <iostream>
#include <string>

#include "Vsoc.h"

static const int BIT_CYCLES = 104;
static const long PATIENCE = 20000000;

int main() {
  Vsoc soc;
  std::string shown, typing;
  int sent_cycles = 0, received_cycles = 0, received = 0;
  soc.uart_rx = 1;
  for (long cycle = 0, last_heard = 0; cycle < last_heard + PATIENCE; cycle++) {
    soc.rst = cycle < 8;
    soc.clk = 0, soc.eval();
    soc.clk = 1, soc.eval();

    if (!typing.empty()) {
      soc.uart_rx = (0x200 | static_cast<unsigned char>(typing[0]) << 1) >> sent_cycles / BIT_CYCLES & 1;
      if (++sent_cycles == 10 * BIT_CYCLES) sent_cycles = 0, typing.erase(0, 1);
    }

    if (received_cycles == 0 && soc.uart_tx) continue;
    if (++received_cycles % BIT_CYCLES == BIT_CYCLES / 2) received = received >> 1 | soc.uart_tx << 9;
    if (received_cycles < 9 * BIT_CYCLES + BIT_CYCLES / 2) continue;
    const char letter = static_cast<char>(received >> 1);
    received_cycles = 0, last_heard = cycle;
    if (letter != '\r') std::cout << letter << std::flush;
    shown = letter == '\n' ? "" : shown + letter;
    if (shown != "> ") continue;
    while (std::getline(std::cin, typing) && typing.find_first_not_of('\r') == std::string::npos) continue;
    if (!std::cin) return std::puts("") < 0;
    typing += '\r';
  }
  std::fputs("\nThe SoC has fallen silent.\n", stderr);
  return 1;
}
