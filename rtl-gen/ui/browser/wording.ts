/** The page's words for choices. The generator's messages speak of flags, which nobody types here. */
import type { Choices } from './address.js';

const LABELS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    arch: 'Architecture',
    freq: 'MHz',
    dsp: 'DSP blocks',
    primitives: 'Registers inside DSP blocks',
    waits: 'Waiting values in',
    tag: 'Tag bits',
    name: 'Module name',
    registered: 'Flip-flops at the ports',
    ops: 'Operations',
    op: 'Operation',
    sql: 'Query',
  }),
);

export function labelOf(key: string): string {
  return LABELS.get(key) ?? key.replaceAll('-', ' ').replace(/^./, (letter) => letter.toUpperCase());
}

/** Text in double quotes is the user's own, and stays as it is. */
const QUOTED_OR_FLAG = /"(?:[^"\\]|\\.)*"|(?<![\w-])--([a-z][a-z-]*)/g;
const UNIT_AND_ARCHITECTURE = /^([\w-]+) --arch ([\w-]+(?: or [\w-]+)*)/;

export function inPageWords(message: string): string {
  return message
    .replace(UNIT_AND_ARCHITECTURE, '$1 ($2)')
    .replace(' MHz of --freq', ' MHz asked for')
    .replace(/(?<=has no option .*)"--/g, '"')
    .replace(QUOTED_OR_FLAG, (found, key) => (key ? `“${labelOf(key)}”` : found));
}

/** Such as "mul decimal32, stages 5, device up5k". A query goes by its table. */
export function designTitle({ unit = '', format, digits, sql, ...others }: Choices): string {
  const [, table] = /create\s+table\s+"?(\w{1,40})/i.exec(sql ?? '') ?? [];
  const size = format ?? (digits && `${digits} digits`) ?? (table && `on ${table}`);
  const rest = Object.entries(others).map(([key, value]) => `${key} ${value}`);
  return [[unit, size].filter(Boolean).join(' '), ...rest].join(', ');
}
