import { findFormat } from '../../rtl-gen/formats/index.js';
import { floatOracle } from '../../rtl-gen/verify/oracles/float.js';
import { Random } from '../../rtl-gen/verify/random.js';

/**
 * Generated cases of `divBinary` whose results are JavaScript's own. It has no flags, so those are the model's, and
 * leaves a NaN's bits open, so NaN results are left out. Rounding a binary64 quotient again to binary32 is harmless.
 */
export function nativeQuotients(width: number, count: number) {
  const floats = width === 64 ? new Float64Array(2) : new Float32Array(2);
  const words = width === 64 ? new BigUint64Array(floats.buffer) : new Uint32Array(floats.buffer);
  const [oracle, random] = [floatOracle(findFormat(`decimal${width}`)), new Random(width)];
  const cases = [];
  while (cases.length < count) {
    const { operands, expected } = oracle.generate(random, 'divBinary', 0);
    words.set([operands.a, operands.b].map(width === 64 ? BigInt : Number));
    floats[0] /= floats[1];
    if (Number.isNaN(floats[0])) continue;
    cases.push({ operation: 'divBinary', mode: 0, operands, expected: { ...expected, result: BigInt(words[0]) } });
  }
  return cases;
}
