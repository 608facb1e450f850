import { test } from 'vitest';
import { BID_FORMATS, DPD_FORMATS } from '../../rtl-gen/formats/index.js';
import { expectConforms } from '../support/conformance.js';

const UNITS = ['add', 'mul', 'div'];

test.for(DPD_FORMATS)('DPD $name', ({ name }, context) =>
  expectConforms(context, { unit: 'engine', format: name }, 200_000, 'verilator', UNITS),
);

test.for(BID_FORMATS)('BID $name', ({ name }, context) =>
  expectConforms(context, { unit: 'engine', format: name }, 50_000, 'verilator', UNITS),
);
