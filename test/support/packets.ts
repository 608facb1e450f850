/** The units of packets: their stimulus, the model against Python's `decimal`, and their regression. */

import { expect, type TestContext, test } from 'vitest';
import { IEEE_FORMATS } from '../../rtl-gen/formats/index.js';
import { generate, synthesise, toText } from '../../rtl-gen/index.js';
import { modelOf } from '../../rtl-gen/model/index.js';
import { PACKET_ORACLES, textOf } from '../../rtl-gen/verify/oracles/packets.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { needsSimulator } from './environment.js';
import { expectVerified } from './hardware.js';
import { pythonDiffers } from './python-decimal.js';
import { regressUnit } from './regression.js';

export const PACKET_UNITS = Object.keys(PACKET_ORACLES);

/** Cases as `verify` makes them, each with all its transfers. */
export function casesOf(unit: string, format, count: number) {
  const [oracle, random] = [PACKET_ORACLES[unit](format), new Random(format.width)];
  return Array.from({ length: count }, (_, index) => {
    const { earlier = [], operands, expected } = oracle.generate(random, unit, index % 8);
    return { mode: index % 8, transfers: [...earlier, operands], expected };
  });
}

/** What Python is asked. For `print` that is the number's fields, so that the model's text has no part in it. */
function questionOf(unit: string, format, transfers) {
  if (unit === 'parse') return [transfers.map(({ a }) => String.fromCharCode(Number(a))).join('')];
  if (unit !== 'print') return [transfers.map((term) => Object.values(term).map((word) => toText(format.name, word)))];
  const { kind, negative, signaling, coefficient, payload, exponent } = modelOf(format).toDecimal(transfers[0].a);
  const marker = kind === 'infinite' ? 'F' : signaling ? 'N' : 'n';
  return [Number(negative), String(coefficient ?? (payload || '')), exponent ?? marker];
}

export async function expectPythonAgreesOn(context: TestContext, format, units: string[], count: number) {
  const cases = units.flatMap((unit) =>
    casesOf(unit, format, count).map(({ mode, transfers, expected: { result, flags } }) => ({
      line: JSON.stringify([unit, mode, ...questionOf(unit, format, transfers)]),
      ours: unit === 'print' ? `${textOf(result)} 0` : `${toText(format.name, result)} ${flags}`,
    })),
  );
  const differing = await pythonDiffers(context, ['packets.py', format.precision, format.emax], cases);
  expect(differing.slice(0, 10)).toEqual([]);
}

const COUNT = 100_000;

const VARIANTS = [
  { interface: 'axi-stream', tag: 5 },
  { registered: true, reset: 'async', rounding: 'floor', freq: 5 },
];

/** All that `make regress` does with one of them. `most` is what decimal64 may take on an ECP5. */
export function regressPackets(unit: string, most: { luts: number; mhz: number }) {
  regressUnit(unit, () => ({ count: COUNT, device: 'ecp5-85k' }));

  test.for(IEEE_FORMATS)("the model agrees with Python's decimal at $name", (format, context) =>
    expectPythonAgreesOn(context, format, [unit], COUNT),
  );

  test.for(VARIANTS)('with %j', async ({ rounding, ...variant }, context) => {
    needsSimulator(context, 'verilator');
    const options = { unit, format: 'decimal32', ...variant, ...(unit !== 'print' && { rounding }) };
    await expectVerified(options, { sim: 'verilator', count: 20_000 });
  });

  test('under the builtin simulator', async () => {
    await expectVerified({ unit, format: 'decimal32' }, { sim: 'builtin', count: 200 });
  });

  test(`decimal64 takes at most ${most.luts} LUT4 on an ECP5, at ${most.mhz} MHz`, async () => {
    const { luts, fmaxMHz } = await synthesise(generate({ unit, format: 'decimal64', device: 'ecp5-85k' }));
    expect(luts).toBeLessThanOrEqual(most.luts);
    expect(fmaxMHz).toBeGreaterThanOrEqual(most.mhz);
  });
}
