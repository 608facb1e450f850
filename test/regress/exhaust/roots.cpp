// Case 2c + r is the root of coefficient c at an exponent of parity r. The mode and the rest of the exponent are scattered.

// A root is never half way, and never negative.
bool roundsUp(int mode, uint64_t root, uint64_t remainder) {
  if (mode == 1 || mode == 2) return false;
  if (mode == 3 || mode == 6) return true;
  return mode == 7 ? root % 5 == 0 : remainder > root;
}

Case caseOf(uint32_t number) {
  const uint32_t coefficient = number / 2, parity = number % 2, mode = scatter(number) >> 29;
  const int preferred = int((scatter(number) >> 8) % 95) - 50;
  const uint32_t operand = encode(coefficient, 2 * preferred + parity);

  uint64_t radicand = uint64_t(coefficient) * (parity ? 10 : 1);
  int exponent = preferred;
  for (; radicand > 0 && radicand < LEAST_FULL * LEAST_FULL; exponent--) radicand *= 100;
  uint64_t root = std::sqrt(double(radicand));
  while (root * root > radicand) root--;
  while ((root + 1) * (root + 1) <= radicand) root++;
  const uint64_t remainder = radicand - root * root;
  if (remainder == 0) {
    for (; exponent < preferred && root % 10 == 0; exponent++) root /= 10;
    return {operand, mode, encode(root, exponent), 0};
  }
  root += roundsUp(mode, root, remainder);
  return {operand, mode, root == 10 * LEAST_FULL ? encode(LEAST_FULL, exponent + 1) : encode(root, exponent), 1};
}
