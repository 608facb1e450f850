import { areaAndSpeed, type Point } from '../measure.js';

const TARGETS = { dfp64: { maxLuts: 1600, minMHz: 70 }, 'dfp128-pow2': { maxLuts: 3300 } };

const adder = (format, arch): Point => ({ unit: 'add', format, arch, stages: 8, ...TARGETS[format] });

export const POINTS: Point[] = [
  ...[32, 64, 128].flatMap((width) => [
    adder(`decimal${width}`, 'carry-chain'),
    adder(`dfp${width}`, 'skewed'),
    adder(`dfp${width}`, 'skewed-unbiased'),
  ]),
  ...['dfp128-pow2', 'dfp128-two'].map((format) => ({ ...adder(format, 'skewed'), route: false })),
  { unit: 'mul', format: 'dfp32' },
  { unit: 'mul', format: 'dfp64', route: false },
  { unit: 'mul', format: 'dfp32', device: 'ecp5-85k' },
  { unit: 'mul', format: 'dfp64', device: 'ecp5-85k', route: false },
  ...['dfp32', 'dfp64', 'dfp128'].map((format) => ({ unit: 'div', format })),
];

export default () => areaAndSpeed(POINTS);
