/** `declet/blocks`: what an architecture from outside the package may build on. A name that is here stays here. */
export { DIGIT, ninesComplement, nonzeroDigits } from './blocks/bcd.js';
export { bcdToBinary, binaryToBcd } from './blocks/binary-bcd.js';
export { leadingZeros } from './blocks/counters.js';
export { shiftLeft, shiftRight } from './blocks/shifters.js';
export { toBcd, unpack } from './units/ieee/encoding.js';
export { wideExponent } from './units/ieee/exponent.js';
export type { Operand } from './units/ieee/fields.js';
export { type NumericOutcome, withNans } from './units/ieee/nan.js';
export { type ExactBcd, finishBcd } from './units/ieee/normalise-bcd.js';
export { type Factors, productSpecials, unpackFactors } from './units/ieee/product.js';
export type { SpecialResult } from './units/ieee/specials.js';
