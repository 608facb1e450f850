/** The proofs that take too long for `make test`. */
import { expect, test } from 'vitest';
import { generate, prove } from '../../rtl-gen/index.js';
import { bcdAdder, variantsWith } from '../support/bcd-add.js';
import { declet } from '../support/hardware.js';
import { entriesOf } from '../support/matrix.js';
import { unlessPassed } from '../support/resume.js';

function expectProved(design, options) {
  const rival = options.against && generate({ ...design.manifest.options, arch: options.against }).verilog;
  return unlessPassed(
    () => [design.verilog, rival, options],
    async () => {
      const { claims } = await prove(design, { ...options, timeout: 3600 });
      expect(claims.filter(({ verdict }) => verdict !== 'proved')).toEqual([]);
    },
  );
}

test.for(['injection', 'merged-direct', 'merged-injection'])('add %s equals carry-chain at decimal32', (against) =>
  expectProved(generate({ unit: 'add', format: 'decimal32', arch: 'carry-chain', stages: 0 }), {
    only: ['equal'],
    against,
  }),
);

test.for(variantsWith('ling binary sign-magnitude checker'))('bcd-add %s at 16 digits', (variant) =>
  expectProved(bcdAdder(variant, 16), { only: ['sum'] }),
);

test.for([
  { unit: 'mul', format: 'decimal32', stages: 20, dsp: 'on' },
  { unit: 'sqrt', format: 'decimal32' },
  { unit: 'bcd-mul', arch: 'sequential', digits: 16 },
])('the handshake of %o', (options) => expectProved(generate(options), { only: ['stream'] }));

test('with no unit, the command proves the codec, every BCD adder and the handshake', async () => {
  const { exitCode, stdout } = await declet(['prove', '--json']);
  const reports = JSON.parse(stdout);
  const claims = reports.flatMap((report) => report.claims);
  expect(claims.filter(({ verdict }) => verdict !== 'proved')).toEqual([]);
  expect(new Set(claims.map(({ name }) => name))).toEqual(
    new Set(['add', 'sub', 'holds', 'once', 'order', 'latency', 'dpd-decode', 'dpd-encode', 'dpd-canonical']),
  );
  expect(reports.filter(({ module }) => module === 'declet_bcd_add_16')).toHaveLength(entriesOf('bcd-add').length);
  expect(exitCode).toBe(0);
});
