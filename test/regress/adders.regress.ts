/** The published adders, and every multifunction unit. The default adder has a file of its own. */
import { expect, test } from 'vitest';
import { DPD_FORMATS, IEEE_FORMATS } from '../../rtl-gen/formats/index.js';
import { vectorFiles } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';

const COUNT = 200_000;
/** The usable decTest cases, by unit and width. */
const USABLE = { add: { 64: 1645, 128: 1570 }, alu: { 64: 5236, 128: 5166 } };

const DESIGNS = [
  ['add', 'injection', DPD_FORMATS],
  ['add', 'merged-direct', DPD_FORMATS],
  ['add', 'merged-injection', DPD_FORMATS],
  ['alu', 'injection', DPD_FORMATS],
  ['alu', 'carry-chain', IEEE_FORMATS],
].flatMap(([unit, arch, formats]) => formats.map(({ name, width }) => [unit, arch, name, width]));

test.for(DESIGNS)('%s %s %s matches the model and decTest', async ([unit, arch, format, width], context) => {
  const design = { unit, arch, format, stages: 4 };
  await expectVerified(design, { sim: 'verilator', count: COUNT });
  if (width === 32) return;
  const vectors = vectorFiles(context, 'dectest', width === 64 ? /^dd.*decTest$/ : /^dq.*decTest$/);
  expect((await expectVerified(design, { sim: 'verilator', vectors })).passed).toBe(USABLE[unit][width]);
});
