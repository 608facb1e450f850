import { lutsAndGates } from '../measure.js';

/** An architecture and its switches. */
const VARIANTS = [
  'carry-chain',
  'kogge-stone',
  'kogge-stone ling',
  'ladner-fischer',
  'ladner-fischer ling',
  'quaternary',
  'quaternary ling',
  'quaternary binary',
  'quaternary sign-magnitude',
  'quaternary checker',
  'signed-digit',
];

export default () =>
  lutsAndGates(
    VARIANTS.map((variant) => {
      const [arch, ...switches] = variant.split(' ');
      const options = Object.fromEntries(switches.map((name) => [name, true]));
      return [variant, { unit: 'bcd-add', digits: 16, arch, ...options, stages: 0, seeds: 1 }];
    }),
  );
