import { describe, test } from 'vitest';
import { BID_FORMATS, DPD_FORMATS } from '../../rtl-gen/formats/index.js';
import { expectIntelAgrees, intelOperations } from '../support/intel.js';
import { expectPythonAgrees } from '../support/more-operations.js';

describe.for(BID_FORMATS)("$name agrees with Intel's library", (format) => {
  test.for(intelOperations(format))('%s', (operation, context) =>
    expectIntelAgrees(context, format, operation, 100_000),
  );
});

test.for(DPD_FORMATS)("$name agrees with Python's decimal in the operations behind --ops", (format, context) =>
  expectPythonAgrees(context, format, 10_000),
);
