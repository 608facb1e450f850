/** Registered ports around every architecture that has a handshake of its own. Pipelines all share one. */
import { test } from 'vitest';
import { generate } from '../../rtl-gen/index.js';
import { needsSimulator } from '../support/environment.js';
import { expectVerified } from '../support/hardware.js';
import { SMALLEST_DESIGNS } from '../support/matrix.js';

const designs = SMALLEST_DESIGNS.map((options) => generate({ ...options, registered: true })).filter(
  ({ manifest }) => manifest.options.stages === undefined,
);

test.for(designs)('$manifest.unit --arch $manifest.arch --registered matches the model', async (design, context) => {
  needsSimulator(context, 'verilator');
  // A source's gap seldom falls on the one cycle in which a busy unit is ready: the BID adder needs most of these.
  await expectVerified(design, { sim: 'verilator', count: 40_000 });
});
