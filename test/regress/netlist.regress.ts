/** What synthesis makes of every default unit, and of every architecture with a product, on both families. */
import { describe, test } from 'vitest';
import { printedDraft } from '../../rtl-gen/design/generate.js';
import { generate, list } from '../../rtl-gen/index.js';
import { needsSimulator } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';

const FORMATS = ['decimal32', 'decimal32-bid', 'dfp32'];

/** Each architecture at its smallest size in each encoding. Of conversions, those with a binary format have most products. */
const SUBJECTS = list().flatMap(({ unit, arch, formats, digits }) => {
  const sizes = digits ? [{ digits: 7 }] : FORMATS.flatMap((format) => (formats.includes(format) ? { format } : []));
  const to = ({ format }) => (unit === 'convert' ? { to: format === 'dfp32' ? 'decimal32' : 'binary32' } : {});
  return sizes.map((size) => ({ unit, arch, ...size, ...to(size) }));
});

/** Without an enable, registers go into DSP blocks in more ways, and so `bare` has two depths. */
function variantsOf({ config, manifest: { options } }) {
  const stages = Number(options.stages);
  if (Number.isNaN(stages)) return [{}, { freq: 2 * config.device.defaultMHz }, { registered: true }];
  return [
    {},
    { stages: Math.ceil(stages / 2), registered: true },
    { stages: stages + 1, interface: 'bare' },
    { stages: 2 * stages + 2, interface: 'bare' },
  ];
}

function designsOn(device: string) {
  return SUBJECTS.flatMap(({ arch, ...subject }) => {
    const options = { ...subject, arch, device, dsp: true };
    const design = generate(options);
    const { dsps } = printedDraft(design).profile;
    const isDefault = () => generate({ ...subject, device }).manifest.arch === arch;
    const isWanted = dsps > 0 || (subject.format !== 'decimal32-bid' && subject.format !== 'dfp32' && isDefault());
    if (!isWanted || dsps > design.config.device.capacity.dsps) return [];
    return variantsOf(design).map((variant) => ({ ...options, ...variant }));
  });
}

const titled = (options) => [
  Object.entries(options)
    .flatMap(([key, value]) => (value === true ? key : value))
    .join(' '),
  options,
];

/** Release 0.2 lost a DSP block in each of these. */
const ONCE_WRONG = [
  { unit: 'bcd-mul', digits: 6, stages: 8, interface: 'bare' },
  { unit: 'dot', format: 'decimal32' },
  { unit: 'mul', format: 'decimal32', stages: 14, interface: 'bare' },
  { unit: 'bid-round', digits: 7, stages: 8, interface: 'bare' },
].map((options) => ({ ...options, device: 'up5k' }));

/** Both kinds of block, on both families. */
const WITH_BLOCKS = ['up5k', 'ecp5-85k'].map((device) => ({ unit: 'dot', format: 'decimal32', device }));

describe.for(['verilator', 'icarus', 'builtin'])('under %s', (sim) => {
  test.for([...ONCE_WRONG, ...WITH_BLOCKS.slice(1)].map(titled))('the netlist of %s', async ([, options], context) => {
    needsSimulator(context, sim);
    await expectVerified(options, { netlist: true, sim, count: sim === 'verilator' ? 20_000 : 200 });
  });
});

describe.for(['up5k', 'ecp5-85k'])('on %s', (device) => {
  test.for(designsOn(device).map(titled))('the netlist of %s', async ([, options]) => {
    await expectVerified(options, {
      netlist: true,
      sim: 'builtin',
      count: options.unit === 'dot' || options.unit === 'sum' ? 300 : 2000,
    });
  });
});
