import { describe, test } from 'vitest';
import { BID_FORMATS } from '../../rtl-gen/formats/index.js';
import { expectIntelAgrees, INTEL_OPERATIONS } from '../support/intel.js';

describe.for(BID_FORMATS)("$name agrees with Intel's library", (format) => {
  test.for(INTEL_OPERATIONS)('%s', (operation, context) => expectIntelAgrees(context, format, operation, 2000));
});
