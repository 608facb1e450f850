import { test } from 'vitest';
import { DPD_FORMATS } from '../../rtl-gen/formats/index.js';
import { expectPythonAgrees } from '../support/more-operations.js';

test.for(DPD_FORMATS)("$name agrees with Python's decimal in the operations behind --ops", (format, context) =>
  expectPythonAgrees(context, format, 150),
);
