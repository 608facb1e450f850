/** Counts how often the stimulus reaches the corners of fused multiply-add. */
import { Flag } from '../../rtl-gen/formats/index.js';
import { digitCount } from '../../rtl-gen/model/decimal.js';
import { modelOf } from '../../rtl-gen/model/index.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { floatOperands } from '../../rtl-gen/verify/stimulus/index.js';

function cornersOf(format, words) {
  const model = modelOf(format);
  const fma = (mode) => model.operations.fma.evaluate(words, mode);
  const { word, flags } = fma(0);
  const [a, b, c, result] = [...words, word].map(model.toDecimal);
  if ([a, b, c].some(({ kind }) => kind !== 'finite')) return {};
  const product = { coefficient: a.coefficient * b.coefficient, exponent: a.exponent + b.exponent };
  const top = ({ coefficient, exponent }) => exponent + digitCount(coefficient);
  const bothCount = product.coefficient > 0n && c.coefficient > 0n;
  const isFarOff = Math.abs(product.exponent - c.exponent) > 4 * format.precision;
  const subtracts = (a.negative !== b.negative) !== c.negative;
  return {
    'massive cancellation': bothCount && result.coefficient > 0n && top(c) - top(result) >= format.precision - 1,
    'exact zero': bothCount && result.coefficient === 0n && flags === 0,
    'zero product, far off': product.coefficient === 0n && c.coefficient > 0n && isFarOff,
    'zero addend, far off': product.coefficient > 0n && c.coefficient === 0n && isFarOff,
    'addend only sets sticky': bothCount && top(c) < Math.min(result.exponent - 1, product.exponent),
    'subtraction from a power of ten':
      bothCount && subtracts && /^10*$/.test(String(c.coefficient)) && top(product) < top(c) - 1,
    tie: fma(4).word !== fma(5).word,
    overflow: flags & Flag.overflow,
    underflow: flags & Flag.underflow,
  };
}

export function countFmaCorners(format, count: number) {
  const random = new Random(1);
  const hits: Record<string, number> = {};
  for (let index = 0; index < count; index++) {
    for (const [corner, isHit] of Object.entries(cornersOf(format, floatOperands(random, format, 'fma')))) {
      hits[corner] = (hits[corner] ?? 0) + (isHit ? 1 : 0);
    }
  }
  return hits;
}
