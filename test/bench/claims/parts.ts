/** Parts of designs, as units of their own, for the claims whose papers measure only that part. */
import type { Unit } from '../../../rtl-gen/architecture/contract.js';
import { DIGIT } from '../../../rtl-gen/blocks/bcd.js';
import { fractionCore } from '../../../rtl-gen/blocks/dividers/long-division.js';
import { cat, constant, mapStream, oneAtATime } from '../../../rtl-gen/hdl/index.js';
import { fourierDivider } from '../../../rtl-gen/papers/ercegovac-fourier-divider/core.js';
import { decimalNets } from '../../../rtl-gen/papers/ercegovac-fourier-divider/decimal-nets.js';
import { addAndRound } from '../../../rtl-gen/papers/vazquez-dfp-units/adders/merged-round.js';
import { sumError } from '../../../rtl-gen/papers/vazquez-dfp-units/adders/sum-checker.js';
import { addWithInjection } from '../../../rtl-gen/papers/wang-injection-adder/add.js';
import { injectionFor } from '../../../rtl-gen/papers/wang-injection-adder/injection.js';

function part(name: string, summary: string, builds: Record<string, (digits: number) => object>): Unit {
  const operations = [name];
  const about = { summary, source: 'declet', operations, digits: { min: 2, max: 34 } };
  const architectures = Object.entries(builds).map(([arch, build]) => ({ ...about, name: arch, build }));
  return { name, summary, operations, architectures };
}

/** a has p + 1 digits, and b a round digit and a sticky bit below those. `flushes` is for a b that was not shifted. */
const roundingStep = (step) => (digits: number) => ({
  operands: { a: DIGIT * (digits + 1), b: DIGIT * (digits + 2), sticky: 1, subtract: 1, flushes: 1, sign: 1 },
  rounds: true,
  datapath: (inputs) => {
    const { coefficient, isLong, inexact, isNegative, cancels } = step(inputs);
    return { coefficient, long: isLong, inexact, negative: isNegative, cancels };
  },
});

const addRound = part('add-round', 'the addition of aligned coefficients, with its rounding', {
  injection: roundingStep(({ a, b, sticky, subtract, flushes, sign, rm }) => {
    const injection = injectionFor(rm, sign).gate(flushes.not());
    const [upper, lower] = [cat(a, injection), cat(b, sticky.zeroExtend(DIGIT))];
    const hasTail = b.low(DIGIT).any().or(sticky);
    return addWithInjection({ upper, lower, injection, hasTail, flushing: flushes }, subtract, rm);
  }),
  'merged-injection': roundingStep(({ a, b, sticky, subtract, flushes, sign, rm }) =>
    addAndRound('injection', { a: a.padLow(DIGIT), b, sticky, subtract, keepsUpper: flushes, sign, mode: rm }),
  ),
});

/** `more` names its further inputs of one bit. */
const checker =
  (...more: string[]) =>
  (digits: number) => ({
    operands: {
      ...{ a: DIGIT * digits, b: DIGIT * digits, sum: DIGIT * digits, carries: digits, subtract: 1 },
      ...Object.fromEntries(more.map((name) => [name, 1])),
    },
    rounds: false,
    datapath: (inputs) => ({ error: sumError({ decimal: constant(1, 1), ...inputs }) }),
  });

const sumCheck = part('sum-check', 'the checker of a sum, without its adder', {
  decimal: checker(),
  'sign-magnitude': checker('complemented'),
});

const clear = constant(0, 1);
const withoutRemainder = (length: number) => ({
  ...decimalNets(length),
  remainder: () => ({ isNegative: clear, isZero: clear }),
});

/** The divisor is 1 and then the digits of b. Its constant leading digit leaves nothing of the scaling but wires. */
const fourierCore = part('fourier-core', 'Fourier division by a divisor from 1 to 2, with no remainder', {
  fourier: (digits) => ({
    operands: { a: DIGIT * digits, b: DIGIT * (digits - 1) },
    rounds: false,
    circuit: (offered) =>
      oneAtATime(offered, (admitted) => {
        const operands = ({ a, b }) => ({ dividend: a, divisor: cat(constant(1, DIGIT), b), side: {} });
        const quotient = fractionCore(fourierDivider(withoutRemainder), digits - 2)(mapStream(admitted, operands));
        return mapStream(quotient, ({ digits: result }) => ({ result }));
      }),
  }),
});

export const PARTS: Unit[] = [addRound, sumCheck, fourierCore];
