/** The limits of the units that take packets. */

/** The most terms that `sum` and `dot` take in one packet. One with more gives NaN and invalid. */
export const MAX_TERMS: number = 2 ** 32;

/** Of a character of `parse` or `print`. */
export const CHARACTER_BITS = 8;
