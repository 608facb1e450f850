/* Issues the instruction that -D gives, which is not the unit's, and shows whether it changed anything. */
#include "machine.h"

int main(void) {
  fpu_context_t before, after;
  uint32_t answer, word, changes = 0;
  fpu_enable();
  fpu_div(fpu_from_integer(1, 0), fpu_from_integer(3, 0));
  fpu_save(&before);
  print("issued ");
  __asm__ __volatile__(".insn r %1, %2, %3, %0, %4, %4" : "=r"(answer) : "i"(OPCODE), "i"(FUNCT3), "i"(FUNCT7), "r"(~0u));
  fpu_save(&after);
  for (word = 0; word < sizeof before.word / 4; word++) changes |= before.word[word] ^ after.word[word];
  HEX_WORD = answer;
  HEX_WORD = changes | (before.state ^ after.state);
  return 0;
}
