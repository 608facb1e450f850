/** Vector files, read whole. */
import { benchAround } from '../../rtl-gen/bundle/test-bench.js';
import { VectorFiles } from '../../rtl-gen/verify/vectors/index.js';

export async function readVectors(paths: string[], design) {
  const files = new VectorFiles(design, benchAround(design));
  const cases = [];
  for await (const group of files.cases(paths)) cases.push(...group);
  return { cases, skipped: files.skipped };
}

/** What a reader or a parser makes of each line. */
export function readAll(read, text: string, file: string) {
  return text.split('\n').flatMap((line, index) => read(line, `${file}:${index + 1}`) ?? []);
}
