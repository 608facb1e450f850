/* Prints the words of one conversion. -D gives its operand and the result's type. */
#include "machine.h"

int main(void) {
  union { RESULT value; uint32_t word[sizeof(RESULT) / 4]; } result;
  unsigned word;
  result.value = fpu_convert(GIVEN);
  for (word = sizeof(RESULT) / 4; word > 0; word--) HEX_WORD = result.word[word - 1];
  return 0;
}
