import { describe, test } from 'vitest';
import { BID_FORMATS } from '../../rtl-gen/formats/index.js';
import { expectIntelAgrees, intelOperations } from '../support/intel.js';
import { MORE_OPERATIONS } from '../support/more-operations.js';

describe.for(BID_FORMATS)("$name agrees with Intel's library", (format) => {
  test.for(intelOperations(format))('%s', (operation, context) =>
    expectIntelAgrees(context, format, operation, MORE_OPERATIONS.includes(operation) ? 500 : 2000),
  );
});
