/** The C header of a unit behind a bus. */
import { Flag, ROUNDING_MODES, roundingName } from '../../formats/index.js';
import { render } from '../../support/templates.js';
import { dataPorts, type Manifest } from '../manifest.js';
import { LAST_FLAGS_SHIFT, MODE_SHIFT, OFFSETS, WORD_BITS } from './registers.js';

function macro(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|-/g, '_').toUpperCase();
}

/** `streamed` is the manifest of the same unit without the bus, and `command` is what made it. */
export function cHeader({ module, operations }: Manifest, streamed: Manifest, command: string): string {
  const words = (width: number): number => width / WORD_BITS;
  const operands = dataPorts(streamed, 'input').flatMap(({ name, width }) =>
    /^in_[abc]$/.test(name) ? [{ name: name.slice(3), macro: macro(name.slice(3)), words: words(width) }] : [],
  );
  const defines = (entries: [string, number][]): { name: string; value: string }[] =>
    entries.map(([name, value]) => ({ name: macro(name), value: `0x${value.toString(16).padStart(2, '0')}u` }));
  return render('design/registers.h', {
    module,
    prefix: module.toUpperCase(),
    command,
    operands,
    resultWords: words(dataPorts(streamed, 'output')[0]?.width ?? 0),
    offsets: defines(
      Object.entries(OFFSETS).filter(([name]) => name.length > 1 || operands.some((operand) => operand.name === name)),
    ),
    operations: defines(Object.entries(operations)),
    modes: defines(ROUNDING_MODES.map((mode) => [roundingName(mode), mode])),
    flags: defines(Object.entries(Flag)),
    modeShift: MODE_SHIFT,
    lastFlagsShift: LAST_FLAGS_SHIFT,
  });
}
