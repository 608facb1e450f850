/** A unit of a test's own, from its operands' widths and its datapath. */
import { generate } from '../../rtl-gen/index.js';

export function unitOf(operands, datapath, options = {}, generateOptions = {}) {
  const about = { name: 'toy', summary: 'a test', operations: ['run'] };
  const architecture = {
    ...about,
    source: 'declet',
    digits: { min: 1, max: 1 },
    build: () => ({ operands, rounds: false, datapath }),
  };
  const units = [{ ...about, architectures: [architecture] }];
  return generate({ unit: 'toy', digits: 1, ...options }, { ...generateOptions, units });
}
