/** `declet/blocks`: what an architecture from outside the package may build on. A name that is here stays here. */
export { DIGIT, ninesComplement, nonzeroDigits } from './blocks/bcd.js';
export { bcdToBinary, binaryToBcd } from './blocks/binary-bcd.js';
export { leadingZeros } from './blocks/counters.js';
export { shiftLeft, shiftRight } from './blocks/shifters.js';
export { toBcd, unpack } from './float/ieee/encoding.js';
export { wideExponent } from './float/ieee/exponent.js';
export type { Operand } from './float/ieee/fields.js';
export { type NumericOutcome, withNans } from './float/ieee/nan.js';
export { type ExactBcd, finishBcd } from './float/ieee/normalise-bcd.js';
export { type Factors, productSpecials, unpackFactors } from './float/ieee/product.js';
export type { SpecialResult } from './float/ieee/specials.js';
