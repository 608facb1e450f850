// The 2^28 cases convert every BID word to DPD, but that the sign and bits 25 to 23 are scattered, as is the mode.

constexpr uint32_t SIGN = 0x80000000, INFINITE = 0x78000000, QUIET_NAN = 0x7c000000, SIGNALLING = 0x02000000;
constexpr uint32_t INVALID = 0x10;

Case caseOf(uint32_t number) {
  const uint32_t hash = scatter(number), mode = hash >> 25 & 7, sign = hash & SIGN;
  const uint32_t word = sign | (number >> 23) << 26 | (hash >> 28 & 7) << 23 | (number & 0x7fffff);
  if ((word & QUIET_NAN) == INFINITE) return {word, mode, sign | INFINITE, 0};
  if ((word & QUIET_NAN) == QUIET_NAN) {
    const uint32_t payload = (word & 0xfffff) < LEAST_FULL ? word & 0xfffff : 0;
    return {word, mode, sign | QUIET_NAN | (encode(payload, 0) & 0xfffff), word & SIGNALLING ? INVALID : 0};
  }
  const bool isLarge = (word >> 29 & 3) == 3;
  const uint32_t coefficient = isLarge ? 0x800000 | (word & 0x1fffff) : word & 0x7fffff;
  const int biased = word >> (isLarge ? 21 : 23) & 0xff;
  return {word, mode, sign | encode(coefficient < 10 * LEAST_FULL ? coefficient : 0, biased - BIAS), 0};
}
