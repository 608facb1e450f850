/* Answers "width operation mode a b c" with "result flags" from Intel's BID library, in declet's codes, in hex. */
#include <stdio.h>
#include <string.h>

#define DECIMAL_CALL_BY_REFERENCE 0
#define DECIMAL_GLOBAL_ROUNDING 0
#define DECIMAL_GLOBAL_EXCEPTION_FLAGS 0
#include <bid_conf.h>
#include <bid_functions.h>

#define IS(name) (strcmp(operation, name) == 0)
#define APPLY(bid, a, b, c, n)                                                 \
  (IS("add")    ? bid##_add(a, b, mode, &flags)                                \
   : IS("sub")  ? bid##_sub(a, b, mode, &flags)                                \
   : IS("mul")  ? bid##_mul(a, b, mode, &flags)                                \
   : IS("div")  ? bid##_div(a, b, mode, &flags)                                \
   : IS("fma")  ? bid##_fma(a, b, c, mode, &flags)                             \
   : IS("sqrt") ? bid##_sqrt(a, mode, &flags)                                  \
   : IS("remainder") ? bid##_rem(a, b, &flags)                                 \
   : IS("nextUp")    ? bid##_nextup(a, &flags)                                 \
   : IS("nextDown")  ? bid##_nextdown(a, &flags)                               \
   : IS("scaleB")    ? bid##_scalbn(a, n, mode, &flags)                        \
   : IS("logB")      ? bid##_logb(a, &flags)                                   \
   : IS("quantum")   ? bid##_quantum(a, &flags)                                \
   : IS("copy")      ? bid##_copy(a)                                           \
   : IS("negate")    ? bid##_negate(a)                                         \
   : IS("abs")       ? bid##_abs(a)                                            \
   : IS("copySign")  ? bid##_copySign(a, b)                                    \
                     : bid##_quantize(a, b, mode, &flags))

#define GIVES_CODE (IS("isCanonical") || IS("compareTotalMag"))
#define CODE(bid, a, b)                                                        \
  (IS("isCanonical") ? bid##_isCanonical(a) : 1 + bid##_totalOrderMag(b, a) - bid##_totalOrderMag(a, b))

/* The library has no scale, and no integers of 128 bits. */
#define CONVERTS (strstr(operation, "Integer") || strstr(operation, "Unsigned"))
#define ROUND(to, a)                                                           \
  (code == 0   ? to##_xrnint(a, &flags)                                        \
   : code == 1 ? to##_xint(a, &flags)                                          \
   : code == 2 ? to##_xfloor(a, &flags)                                        \
   : code == 3 ? to##_xceil(a, &flags)                                         \
               : to##_xrninta(a, &flags))
#define CONVERT(bits, a)                                                       \
  (IS("fromInteger")    ? bid##bits##_from_int##bits(a, mode, &flags)          \
   : IS("fromUnsigned") ? bid##bits##_from_uint##bits(a, mode, &flags)         \
   : IS("toInteger")    ? (BID_UINT##bits)ROUND(bid##bits##_to_int##bits, a)   \
                        : ROUND(bid##bits##_to_uint##bits, a))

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
    BID_UINT64 a = x[0].w[0], b = x[1].w[0], c = x[2].w[0];
    int n = (int)b;
    if (GIVES_CODE) result.w[0] = width == 32 ? CODE(bid32, a, b) : width == 64 ? CODE(bid64, a, b) : CODE(bid128, x[0], x[1]);
    else if (CONVERTS) result.w[0] = width == 32 ? CONVERT(32, a) : CONVERT(64, a);
    else if (width == 32) result.w[0] = APPLY(bid32, a, b, c, n);
    else if (width == 64) result.w[0] = APPLY(bid64, a, b, c, n);
    else result = APPLY(bid128, x[0], x[1], x[2], n);
    printf("%016llx%016llx %x\n", result.w[1], result.w[0],
           (flags & BID_INVALID_EXCEPTION ? 16 : 0) | (flags & BID_ZERO_DIVIDE_EXCEPTION ? 8 : 0) |
               (flags & BID_OVERFLOW_EXCEPTION ? 4 : 0) | (flags & BID_UNDERFLOW_EXCEPTION ? 2 : 0) |
               (flags & BID_INEXACT_EXCEPTION ? 1 : 0));
  }
  return 0;
}
