/** The proofs in the table of docs/proofs.md. Each prints the solver's time. The cache keeps the cases that are proved. */
import { describe, expect, test } from 'vitest';
import { findFormat } from '../../rtl-gen/formats/index.js';
import { generate, prove } from '../../rtl-gen/index.js';
import { finishVerilog, proveFinish } from '../support/finish.js';
import { broken } from '../support/hardware.js';

const SIZES = ['decimal32', 'decimal64', 'decimal128'];
const ops = 'nextUp,nextDown,scaleB,logB,quantum,copy,negate,abs,copySign,compareTotalMag,isCanonical';

const DESIGNS = [
  ...SIZES.slice(0, 2).flatMap((format) => [
    { unit: 'add', format },
    { unit: 'alu', format },
    { unit: 'fpu', format, arch: 'fast', ops },
  ]),
  ...SIZES.map((format) => ({ unit: 'mul', format })),
  { unit: 'fma', format: 'decimal32' },
  { unit: 'convert', format: 'decimal32', to: 'decimal32-bid' },
];

for (const options of DESIGNS) {
  test(`${options.unit} ${options.format} gives the standard's results`, async ({ annotate }) => {
    const { claims } = await prove(generate({ ...options, stages: 0 }), { only: ['standard'], timeout: 3600 });
    expect(claims.filter(({ verdict }) => verdict !== 'proved')).toEqual([]);
    await annotate(`${claims.reduce((sum, { cases }) => sum + cases.cpuSeconds, 0).toFixed(0)} s`);
  });
}

test.for(['add', 'mul'])('%s decimal32 does so at its default depth on an ECP5', async (unit) => {
  const design = generate({ unit, format: 'decimal32', device: 'ecp5-85k' });
  expect((await prove(design, { only: ['standard'] })).claims).toMatchObject([{ verdict: 'proved' }]);
});

describe.for(['product', 'fused'])('normalise, round and pack of a %s result', (shape) => {
  test.for(SIZES)('are right for any digits and exponent at %s', async (name, { annotate }) => {
    const format = findFormat(name);
    const { wrongFor, cpuSeconds } = await proveFinish(finishVerilog(format, shape), format, shape);
    expect(wrongFor).toBeUndefined();
    await annotate(`${cpuSeconds.toFixed(0)} s`);
  });

  test('are refuted if they are wrong for one coefficient', async () => {
    const format = findFormat('decimal32');
    const sound = { verilog: finishVerilog(format, shape) };
    const { verilog } = broken(sound, /(assign flags = \w+);/, "$1 ^ (digits == 'h31415926);");
    expect((await proveFinish(verilog, format, shape)).wrongFor).toMatchObject({ digits: '31415926' });
  });
});
