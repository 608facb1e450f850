import { heading, row } from '../markdown.js';
import { measure } from '../measure.js';

export default async function* () {
  yield heading('Architecture', 'LUT4');
  for (const arch of ['signed-digit', 'carry-save']) {
    const { luts } = await measure({ unit: 'fma', arch, format: 'decimal64', stages: 12, route: false });
    yield row(arch, luts);
  }
}
