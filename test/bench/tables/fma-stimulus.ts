import { DPD_FORMATS } from '../../../rtl-gen/formats/index.js';
import { countFmaCorners } from '../../support/fma-corners.js';
import { heading, row } from '../markdown.js';

export default async function* () {
  const counts = DPD_FORMATS.map((format) => countFmaCorners(format, 200_000));
  yield heading('Corner', ...DPD_FORMATS.map(({ name }) => name));
  for (const corner of Object.keys(counts[0]))
    yield row(corner, ...counts.map((hits) => hits[corner].toLocaleString('en')));
}
