/* Mike Cowlishaw's telco benchmark: the bill for a list of telephone calls. Include fpu.h first. */

typedef struct { fpu_t cost, basic_tax, distance_tax; } bill_t;

/* A call of an odd number of seconds is a distance call. Its price is rounded to cents, and its taxes are cut to cents. */
static void bill_calls(bill_t *bill, const uint16_t *seconds, int count) {
  const fpu_t local_rate = fpu_from_integer(13, 4), distance_rate = fpu_from_integer(894, 5);
  const fpu_t basic_rate = fpu_from_integer(675, 4), distance_tax_rate = fpu_from_integer(341, 4);
  const fpu_t cent = fpu_from_integer(1, 2);
  fpu_t costs = bill->cost, basic_taxes = bill->basic_tax, distance_taxes = bill->distance_tax;
  const uint16_t *end = seconds + count;
  for (; seconds < end; seconds++) {
    const int is_distance = *seconds & 1;
    fpu_t price, tax, cost;
    fpu_set_rounding(FPU_ROUND_TIES_TO_EVEN);
    price = fpu_quantize(fpu_mul(is_distance ? distance_rate : local_rate, fpu_from_integer(*seconds, 0)), cent);
    fpu_set_rounding(FPU_ROUND_TOWARD_ZERO);
    tax = fpu_quantize(fpu_mul(basic_rate, price), cent);
    basic_taxes = fpu_add(basic_taxes, tax);
    cost = fpu_add(price, tax);
    if (is_distance) {
      tax = fpu_quantize(fpu_mul(distance_tax_rate, price), cent);
      distance_taxes = fpu_add(distance_taxes, tax);
      cost = fpu_add(cost, tax);
    }
    costs = fpu_add(costs, cost);
  }
  bill->cost = costs;
  bill->basic_tax = basic_taxes;
  bill->distance_tax = distance_taxes;
}

/* Calls of 1 to 512 seconds, from a xorshift generator whose state is not zero. */
static void make_calls(uint32_t *state, uint16_t *seconds, int count) {
  while (count-- > 0) {
    *state ^= *state << 13;
    *state ^= *state >> 17;
    *state ^= *state << 5;
    *seconds++ = (uint16_t)(1 + (*state >> 23));
  }
}
