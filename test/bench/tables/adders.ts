import { lutsAndGates } from '../measure.js';

const DESIGNS = [
  'add carry-chain',
  'add injection',
  'add merged-direct',
  'add merged-injection',
  'alu carry-chain',
  'alu injection',
];

/** Combinational, as the papers measured them. */
export default () =>
  lutsAndGates(
    DESIGNS.map((name) => {
      const [unit, arch] = name.split(' ');
      return [name, { unit, arch, format: 'decimal64', stages: 0, seeds: 1 }];
    }),
  );
