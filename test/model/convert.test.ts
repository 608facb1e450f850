import { test } from 'vitest';
import { BID_FORMATS } from '../../rtl-gen/formats/index.js';
import { binaryPairs, expectIntelConverts, expectPythonConverts } from '../support/conversions.js';

test.for(binaryPairs(BID_FORMATS))("%s to %s agrees with Intel's library", (pair, context) =>
  expectIntelConverts(context, pair, 500),
);

test.for([
  ['binary64', 'decimal32', 0],
  ['binary32', 'decimal128', 0],
  ['int128', 'decimal64', 10],
  ['uint32', 'decimal32', -90],
  ['decimal128', 'uint128', 4],
  ['decimal64', 'int64', -3],
])("%s to %s at scale %i agrees with Python's decimal", ([from, to, scale], context) =>
  expectPythonConverts(context, [from, to], 800, scale),
);
