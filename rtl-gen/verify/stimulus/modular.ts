/** Modular division finds dense operands whose product or quotient ends in chosen digits. */

/** The q from 1 to `modulus` for which q × divisor is `dividend` modulo it. The divisor shares no factor with it. */
export function dividedModulo(dividend: bigint, divisor: bigint, modulus: bigint): bigint {
  // Euclid's algorithm, in which each rest is its factor times the divisor.
  let [rest, nextRest, factor, nextFactor] = [modulus, divisor % modulus, 0n, 1n];
  while (nextRest !== 0n) {
    const times = rest / nextRest;
    [rest, nextRest, factor, nextFactor] = [nextRest, rest - times * nextRest, nextFactor, factor - times * nextFactor];
  }
  return (dividend * (factor + modulus)) % modulus || modulus;
}
