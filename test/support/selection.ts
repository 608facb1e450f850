/** For checking digit selection on the generator's own logic. */
import { expect } from 'vitest';
import { evaluate, input, join, mapBundle, signalsOf } from '../../rtl-gen/hdl/index.js';
import { compareInParallel } from '../../rtl-gen/papers/gonzalez-navarro-dual-radix-divider/comparators.js';
import { selectDigit } from '../../rtl-gen/papers/gonzalez-navarro-dual-radix-divider/selection.js';

export function range(first: number, last: number) {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
}

/** A combinational block as a function on numbers, which gives numbers in the shape of the block's outputs. */
export function probe(widths: number[], block) {
  const inputs = widths.map((width, index) => input(`input${index}`, width));
  const outputs = block(...inputs);
  const word = join([...signalsOf(outputs).values()]);
  return (...values) => {
    let rest = evaluate(
      word,
      inputs.map((signal, index) => [signal, BigInt.asUintN(signal.width, BigInt(values[index]))]),
    );
    return mapBundle(outputs, ({ width }) => {
      const value = Number(BigInt.asUintN(width, rest));
      rest >>= BigInt(width);
      return value;
    });
  };
}

const inHardware = probe([14, 13, 13, 13, 13, 13, 13], (estimate, once, twice, mH2, mH1, mL2, mL1) =>
  selectDigit(estimate, [once, twice], { mH2, mH1, mL2, mL1 }),
);

const inParallel = probe([13, 13, 12, 12, 12, 12, 12, 12], (sum, carry, once, twice, mH2, mH1, mL2, mL1) =>
  compareInParallel({ sum, carry }, [once, twice], { mH2, mH1, mL2, mL1 }),
);

/** The digit from both kinds of logic. The comparators get the estimate as two words, which wrap around. */
function digitsOfLogic(k, estimate, ...more) {
  const value = ({ size, negative }) => (negative ? -size : size);
  return [inHardware(estimate, ...more), inParallel(estimate - 5461, 5461, ...more)].map(
    ({ high, low }) => k * value(high) + value(low),
  );
}

function splitDigit(k, estimate, multiples, m) {
  const folded = (value) => (value < 0 ? [-1, -1 - value] : [1, value]);
  const size = (value, one, two) => (value >= two ? 2 : Number(value >= one));
  const [sign, magnitude] = folded(estimate);
  const high = size(magnitude, m.mH1, m.mH2);
  const [lowSign, left] = folded(magnitude - [0, ...multiples][high]);
  return sign * (k * high + lowSign * size(left, m.mL1, m.mL2));
}

/**
 * The divisors and estimates for which q = k qH + qL takes the residual out of its bound. `units` are the divisor's whole
 * units, and `constantsFor` takes one, and a divisor within it. The digit is worked out on numbers, and on the logic where
 * it changes.
 */
export function divergences({ radix, k, mostHigh }, units: number[], constantsFor, stride = 16) {
  const most = k * mostHigh + 2;
  const redundancy = most / (radix - 1);
  // Within one part, the truncated multiples of the divisor do not change.
  const parts = k * mostHigh;
  const found = [];
  for (const unit of units) {
    for (const part of range(0, parts - 1)) {
      const ends = [unit + part / parts, unit + (part + 1) / parts];
      const m = constantsFor(unit, (ends[0] + ends[1]) / 2);
      const multiples = [1, 2].map((high) => Math.floor((high * k * (unit * parts + part)) / parts));
      const limit = Math.ceil(radix * redundancy * ends[1]);
      const digitAt = (estimate) => splitDigit(k, estimate, multiples, m);
      for (let estimate = -limit - 2; estimate <= limit; estimate++) {
        const q = digitAt(estimate);
        const isSafe = (d) =>
          (q === -most || estimate >= (q - redundancy) * d - 1e-9) &&
          (q === most || estimate + 2 <= (q + redundancy) * d + 1e-9);
        if (Math.abs(q) > most || !ends.every(isSafe)) found.push({ divisor: ends[0], estimate, q });
        if (part === 1 && unit % stride === 0 && (q !== digitAt(estimate - 1) || q !== digitAt(estimate + 1))) {
          for (const digit of digitsOfLogic(k, estimate, ...multiples, m.mH2, m.mH1, m.mL2, m.mL1))
            expect(digit - q).toBeCloseTo(0);
        }
      }
    }
  }
  return found.slice(0, 5);
}

export const toBcd = (value) => Number.parseInt(String(value), 16);
export const fromBcd = (word) => Number(word.toString(16));
