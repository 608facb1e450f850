import { areaAndSpeed, type Point } from '../measure.js';

const DESIGNS: Point[] = [
  ...['radix100', 'fourier', 'vedic'].map((arch) => ({ unit: 'div', format: 'decimal64', arch })),
  { unit: 'div', format: 'decimal64', arch: 'vedic', 'digit-serial': true },
  { unit: 'div', format: 'decimal64-bid', arch: 'dual-radix' },
];

export default () =>
  areaAndSpeed(
    DESIGNS.flatMap((design) => [
      { ...design, route: false },
      { ...design, device: 'ecp5-85k', seeds: 1 },
    ]),
  );
