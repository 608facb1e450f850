/** `--primitives` and LUT RAM in whole units, under every simulator, and in a routed design. */
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { generate, loadSqlParser, synthesise } from '../../rtl-gen/index.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { needsSimulator } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';
import { unitOf } from '../support/toy.js';

const DESIGNS = Object.entries({
  'mul stream': { unit: 'mul', format: 'decimal32', stages: 20 },
  'mul bare': { unit: 'mul', format: 'decimal32', stages: 7, interface: 'bare' },
  'fma with LUT RAM': { unit: 'fma', format: 'decimal32', stages: 24, waits: 'ram' },
  'div with LUT RAM': { unit: 'div', format: 'decimal32', stages: 20, waits: 'ram' },
  'bcd-mul stream': { unit: 'bcd-mul', digits: 6, stages: 12 },
  'bcd-mul bare': { unit: 'bcd-mul', digits: 6, stages: 5, interface: 'bare' },
  query: { unit: 'query', sql: readFileSync(packagePath('examples', 'revenue.sql'), 'utf8'), stages: 3 },
});

beforeAll(loadSqlParser);

describe.for(['builtin', 'icarus', 'verilator'])('under %s', (sim) => {
  test.for(DESIGNS)('%s passes as Verilog and as a netlist', async ([, options], context) => {
    needsSimulator(context, sim);
    const design = generate({ ...options, primitives: true });
    expect(design.verilog).toContain('MULT18X18D');
    for (const netlist of [false, true]) await expectVerified(design, { sim, netlist, count: 300 });
  });
});

test('the path inside a block limits the clock of a design that has no other', async () => {
  const options = { stages: 4, primitives: true, interface: 'bare', device: 'ecp5-25k' };
  const design = unitOf({ a: 4, b: 4 }, ({ a, b }) => ({ y: a.mul(b) }), options, { speed: 6 });
  expect(await synthesise(design)).toMatchObject({
    fmaxMHz: 210.52,
    dspPath: expect.stringMatching(/^4.8 ns: inside /),
  });
});
