import { areaAndSpeed, type Point } from '../measure.js';

const TARGETS = { dfp64: { maxLuts: 1600, minMHz: 70 }, 'dfp128-pow2': { maxLuts: 3300 } };

const adder = (format, arch): Point => ({
  unit: 'add',
  format,
  arch,
  stages: 8,
  seeds: format.includes('128') ? 1 : 3,
  ...TARGETS[format],
});

export default () =>
  areaAndSpeed([
    ...[32, 64, 128].flatMap((width) => [
      adder(`decimal${width}`, 'carry-chain'),
      adder(`dfp${width}`, 'skewed-unbiased'),
    ]),
    { ...adder('dfp128-pow2', 'skewed-unbiased'), route: false },
    ...['dfp64', 'dfp128-pow2'].map((format) => ({ ...adder(format, 'skewed'), route: format === 'dfp64', seeds: 1 })),
    { unit: 'mul', format: 'dfp32', seeds: 1 },
    { unit: 'mul', format: 'dfp64', device: 'ecp5-85k', route: false },
    { unit: 'div', format: 'dfp32', seeds: 1 },
  ]);
