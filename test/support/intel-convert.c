/* Answers "decimal-width binary-width to-binary mode word" with "result flags" from Intel's BID library, in hex. */
#include <stdio.h>
#include <string.h>

#define DECIMAL_CALL_BY_REFERENCE 0
#define DECIMAL_GLOBAL_ROUNDING 0
#define DECIMAL_GLOBAL_EXCEPTION_FLAGS 0
#include <bid_conf.h>
#include <bid_functions.h>

typedef union {
  BID_UINT128 bid128;
  BID_UINT64 bid64;
  BID_UINT32 bid32;
  double binary64;
  float binary32;
} word;

#define PAIR(d, b)                                                                 \
  if (decimal == d && binary == b) {                                               \
    if (toBinary) result.binary##b = bid##d##_to_binary##b(x.bid##d, mode, &flags); \
    else result.bid##d = binary##b##_to_bid##d(x.binary##b, mode, &flags);          \
  }

int main(void) {
  static const _IDEC_round MODES[] = {BID_ROUNDING_TO_NEAREST, BID_ROUNDING_TO_ZERO, BID_ROUNDING_DOWN, BID_ROUNDING_UP,
                                      BID_ROUNDING_TIES_AWAY};
  int decimal, binary, toBinary, code;
  word x, result;
  while (scanf("%d %d %d %d %16llx%16llx", &decimal, &binary, &toBinary, &code, &x.bid128.w[1], &x.bid128.w[0]) == 6) {
    _IDEC_round mode = MODES[code];
    _IDEC_flags flags = 0;
    memset(&result, 0, sizeof result);
    PAIR(32, 32) PAIR(32, 64) PAIR(64, 32) PAIR(64, 64) PAIR(128, 32) PAIR(128, 64)
    printf("%016llx%016llx %x\n", result.bid128.w[1], result.bid128.w[0],
           (flags & BID_INVALID_EXCEPTION ? 16 : 0) | (flags & BID_OVERFLOW_EXCEPTION ? 4 : 0) |
               (flags & BID_UNDERFLOW_EXCEPTION ? 2 : 0) | (flags & BID_INEXACT_EXCEPTION ? 1 : 0));
  }
  return 0;
}
