/* Prints "operation operands nanoseconds" for Intel's decimal64 functions, or with DECIMAL128 for those, on one core and with warm caches. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define DECIMAL_CALL_BY_REFERENCE 0
#define DECIMAL_GLOBAL_ROUNDING 0
#define DECIMAL_GLOBAL_EXCEPTION_FLAGS 0
#include <bid_conf.h>
#include <bid_functions.h>

/* Too many cases for a branch predictor to learn, and few enough to stay in the cache. */
enum { CASES = 32768, PASSES = 20, TRIES = 15 };

static long long between(long long low, long long high) {
  return low + (((long long)lrand48() << 31 | lrand48()) % (high - low + 1));
}

/* Full-length operands have every digit and exponents that differ. Short ones are amounts of up to six digits, in cents. */
#ifdef DECIMAL128
typedef BID_UINT128 Word;
#define FUNCTION(name) bid128_##name
enum { BIAS = 6176 };

static Word operand(int is_full, int is_signed) {
  const long long half = 100000000000000000; /* 17 digits */
  unsigned __int128 coefficient = is_full ? (unsigned __int128)between(half / 10, half - 1) * half + between(0, half - 1) : between(1, 999999);
  BID_UINT64 exponent = BIAS + (is_full ? between(-8, 7) : -2), sign = (BID_UINT64)(is_signed && lrand48() & 1) << 63;
  return (Word){{(BID_UINT64)coefficient, sign | exponent << 49 | (BID_UINT64)(coefficient >> 64)}};
}
#else
typedef BID_UINT64 Word;
#define FUNCTION(name) bid64_##name
enum { BIAS = 398 };

static Word operand(int is_full, int is_signed) {
  BID_UINT64 coefficient = is_full ? between(1000000000000000, 9999999999999999) : between(1, 999999);
  BID_UINT64 exponent = BIAS + (is_full ? between(-8, 7) : -2), sign = (BID_UINT64)(is_signed && lrand48() & 1) << 63;
  if (coefficient < 1ULL << 53) return sign | exponent << 53 | coefficient;
  return sign | 3ULL << 61 | exponent << 51 | (coefficient & ((1ULL << 51) - 1));
}
#endif

static Word a[CASES], b[CASES], c[CASES];
static volatile Word sink;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

/* No call waits for another's result, as in a pipeline that is kept full. The best try counts. */
#define TIME(name, ...)                                                              \
  do {                                                                               \
    double best = 1e18;                                                              \
    for (int try = 0; try < TRIES; try++) {                                          \
      _IDEC_flags flags = 0;                                                         \
      double start = now();                                                          \
      for (int pass = 0; pass < PASSES; pass++)                                      \
        for (int i = 0; i < CASES; i++)                                              \
          sink = FUNCTION(name)(__VA_ARGS__, BID_ROUNDING_TO_NEAREST, &flags);       \
      double taken = now() - start;                                                  \
      if (flags & ~BID_INEXACT_EXCEPTION) return 1;                                  \
      if (taken < best) best = taken;                                                \
    }                                                                                \
    printf("%s %s %f\n", #name, is_full ? "full" : "short", best / PASSES / CASES);  \
  } while (0)

int main(void) {
  srand48(1);
  for (int is_full = 0; is_full < 2; is_full++) {
    for (int i = 0; i < CASES; i++) a[i] = operand(is_full, 0), b[i] = operand(is_full, is_full), c[i] = operand(is_full, is_full);
    TIME(add, a[i], b[i]);
    TIME(mul, a[i], b[i]);
    TIME(fma, a[i], b[i], c[i]);
    TIME(div, a[i], b[i]);
    TIME(sqrt, a[i]);
  }
  return 0;
}
