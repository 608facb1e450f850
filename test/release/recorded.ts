/** The released surface, in test/fixtures/released. */
import { readFileSync } from 'node:fs';
import { packagePath } from '../../rtl-gen/support/files.js';

export const RECORD = packagePath('test', 'fixtures', 'released');

export function recorded(name: 'exports' | 'flags' | 'codes' | 'ports') {
  return readFileSync(`${RECORD}/${name}.txt`, 'utf8').split(/\r?\n/).filter(Boolean);
}

/** A line is a design's options in JSON, a tab, and its `portsAndCodes`. */
export function recordedDesigns() {
  return recorded('ports').map((line) => {
    const [options, ports] = line.split('\t');
    return { options: JSON.parse(options), ports };
  });
}
