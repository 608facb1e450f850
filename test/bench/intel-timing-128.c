/* The same timings, of the decimal128 functions. */
#define DECIMAL128
#include "intel-timing.c"
