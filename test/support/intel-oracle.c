/* Answers "width operation mode a b c" with "result flags" from Intel's BID library, in declet's codes, in hex. */
#include <stdio.h>
#include <string.h>

#define DECIMAL_CALL_BY_REFERENCE 0
#define DECIMAL_GLOBAL_ROUNDING 0
#define DECIMAL_GLOBAL_EXCEPTION_FLAGS 0
#include <bid_conf.h>
#include <bid_functions.h>

#define IS(name) (strcmp(operation, name) == 0)
#define APPLY(bid, a, b, c)                       \
  (IS("add")    ? bid##_add(a, b, mode, &flags)    \
   : IS("sub")  ? bid##_sub(a, b, mode, &flags)    \
   : IS("mul")  ? bid##_mul(a, b, mode, &flags)    \
   : IS("div")  ? bid##_div(a, b, mode, &flags)    \
   : IS("fma")  ? bid##_fma(a, b, c, mode, &flags) \
   : IS("sqrt") ? bid##_sqrt(a, mode, &flags)      \
                : bid##_quantize(a, b, mode, &flags))

int main(void) {
  static const _IDEC_round MODES[] = {BID_ROUNDING_TO_NEAREST, BID_ROUNDING_TO_ZERO, BID_ROUNDING_DOWN, BID_ROUNDING_UP,
                                      BID_ROUNDING_TIES_AWAY};
  int width, code;
  char operation[16];
  while (scanf("%d %15s %d", &width, operation, &code) == 3) {
    BID_UINT128 x[3], result = {{0, 0}};
    for (int index = 0; index < 3; index++)
      if (scanf("%16llx%16llx", &x[index].w[1], &x[index].w[0]) != 2) return 1;
    _IDEC_round mode = MODES[code];
    _IDEC_flags flags = 0;
    if (width == 32) result.w[0] = APPLY(bid32, x[0].w[0], x[1].w[0], x[2].w[0]);
    else if (width == 64) result.w[0] = APPLY(bid64, x[0].w[0], x[1].w[0], x[2].w[0]);
    else result = APPLY(bid128, x[0], x[1], x[2]);
    printf("%016llx%016llx %x\n", result.w[1], result.w[0],
           (flags & BID_INVALID_EXCEPTION ? 16 : 0) | (flags & BID_ZERO_DIVIDE_EXCEPTION ? 8 : 0) |
               (flags & BID_OVERFLOW_EXCEPTION ? 4 : 0) | (flags & BID_UNDERFLOW_EXCEPTION ? 2 : 0) |
               (flags & BID_INEXACT_EXCEPTION ? 1 : 0));
  }
  return 0;
}
