/** Which choices a design has. The generator judges the values. */
import { ALL_FORMATS, formatNamed, ROUNDING_MODES, roundingName, takesScale } from '../../formats/index.js';
import { findChoice } from '../../support/values.js';
import { unitNames } from '../../units/names.js';
import type { Menu, MenuArchitecture, MenuOption, MenuUnit } from '../menu.js';
import type { Traits } from '../traits.js';
import { type Choices, without } from './address.js';
import { type Field, spelled, ticked } from './field.js';
import { labelOf } from './wording.js';

/** The unit's name. Its own module would bring the generator with it. */
export const QUERY = 'query';

/** For what the command line has no default for. */
const FIRST = { unit: 'add', format: 'decimal64', digits: 16, example: 'risk' } as const;

/** The options of the design on screen, which say what was chosen for each blank. */
export type Defaults = Readonly<Record<string, unknown>>;

function unitOf(menu: Menu, { unit = FIRST.unit }: Choices): MenuUnit | undefined {
  return findChoice(unit, menu.units, ({ name }) => unitNames(name));
}

function formatsOf({ architectures }: MenuUnit): string[] {
  return ALL_FORMATS.map(({ name }) => name).filter((name) =>
    architectures.some(({ formats }) => formats.includes(name)),
  );
}

function digitsOf(architectures: readonly MenuArchitecture[]): Field['range'] {
  const ranges = architectures.flatMap(({ digits }) => digits ?? []);
  if (ranges.length === 0) return undefined;
  return { min: Math.min(...ranges.map(({ min }) => min)), max: Math.max(...ranges.map(({ max }) => max)) };
}

/** Those that take the format. */
function architecturesFor({ architectures }: MenuUnit, { format }: Choices): readonly MenuArchitecture[] {
  const fitting = architectures.filter(({ formats }) => format !== undefined && formats.includes(format));
  return fitting.length > 0 ? fitting : architectures;
}

function choicesOf({ choices, choicesByFormat }: MenuOption, format = ''): readonly string[] | undefined {
  return choicesByFormat && Object.hasOwn(choicesByFormat, format) ? choicesByFormat[format] : choices;
}

function firstSize(menu: Menu, unit: MenuUnit): Choices {
  if (unit.name === QUERY) return { sql: menu.examples.find(({ name }) => name === FIRST.example)?.sql ?? '' };
  const formats = formatsOf(unit);
  const format = formats.includes(FIRST.format) ? FIRST.format : formats[0];
  return format ? { format } : { digits: String(FIRST.digits) };
}

/** With a unit, a size or a query, and each option that has no default. Names are spelled in the usual way. */
export function completed(menu: Menu, choices: Choices): Choices {
  const unit = unitOf(menu, choices);
  if (!unit) return choices;
  const hasSize = unit.name === QUERY ? 'sql' in choices : 'format' in choices || 'digits' in choices;
  const filled: Record<string, string> = {
    unit: unit.name,
    ...(!hasSize && firstSize(menu, unit)),
    ...without(choices, 'unit'),
  };
  if (filled.format) filled.format = formatNamed(filled.format)?.name ?? filled.format;
  // As when `gen` reads a file.
  if (filled.sql) filled.sql = filled.sql.replace(/\r\n?/g, '\n');
  for (const option of unit.architectures.flatMap(({ options }) => options)) {
    const { name, example } = option;
    if (example === undefined) continue;
    const value =
      filled[name] ??
      [example, FIRST.format].find((each) => choicesOf(option, filled.format)?.includes(each)) ??
      example;
    filled[name] = (formatNamed(example) && formatNamed(value)?.name) || value;
  }
  return filled;
}

/** Where an option picks the operations, they decide whether the design is a pipeline. */
function withChosenOperations(architecture: MenuArchitecture, choices: Choices): MenuArchitecture {
  const { name = '', operations } = architecture.options.find((option) => option.operations) ?? {};
  if (!operations) return architecture;
  const chosen = ticked(choices[name] ?? '', operations.all, operations.usual);
  const isPipeline = !chosen.some((each) => operations.iterative.includes(each));
  return { ...architecture, isPipeline, takesStages: isPipeline };
}

/** The one that is named, or else all that the generator may choose from, the usual one first. */
export function candidatesFor(menu: Menu, choices: Choices): readonly MenuArchitecture[] {
  const unit = unitOf(menu, choices);
  const fitting = unit ? architecturesFor(unit, choices) : [];
  const named = findChoice(choices.arch, fitting, ({ name }) => [name]);
  return (named ? [named] : fitting).map((architecture) => withChosenOperations(architecture, choices));
}

export function scaleObstacle({ format, to }: Choices): string | undefined {
  const [source, target] = [formatNamed(format), formatNamed(to)];
  return source && target && !takesScale(source, target) ? 'Only where one side is an integer' : undefined;
}

function clashOf({ notWith }: MenuOption, choices: Choices): string | undefined {
  const clashes = notWith && spelled(choices[notWith.option], [notWith.value]);
  return clashes ? `Not with a ${clashes} ${labelOf(notWith.option).toLowerCase()}` : undefined;
}

/** The options that all candidates have, whichever is chosen. */
function ownFields(candidates: readonly MenuArchitecture[], choices: Choices, defaults: Defaults): Field[] {
  const options = (candidates[0]?.options ?? []).filter(({ name }) =>
    candidates.every((owner) => owner.options.some((option) => option.name === name)),
  );
  return options.map((option) => {
    const { name, summary, placeholder, example, operations, range } = option;
    return {
      key: name,
      label: labelOf(name),
      hint: summary,
      values: operations?.all ?? choicesOf(option, choices.format),
      usual: operations?.usual,
      range,
      isSwitch: !placeholder,
      blank: example ? undefined : blankFor(name, choices, defaults, 'default'),
      obstacle: name === 'scale' ? scaleObstacle(choices) : clashOf(option, choices),
    };
  });
}

function blankFor(key: string, choices: Choices, defaults: Defaults, word = 'auto'): string {
  return key in choices || defaults[key] === undefined ? word : `${word}: ${defaults[key]}`;
}

function unless(isPossible: boolean, obstacle: string): string | undefined {
  return isPossible ? undefined : obstacle;
}

/** `queryTraits` are those of the query on screen, which only its text can tell. */
export function designFields(
  menu: Menu,
  choices: Choices,
  defaults: Defaults = {},
  queryTraits?: Traits,
): Record<'main' | 'more', Field[]> {
  const unit = unitOf(menu, choices);
  const names = (items: readonly { readonly name: string }[]): string[] => items.map(({ name }) => name);
  const field = (key: string, more: Partial<Field>): Field => ({ key, label: labelOf(key), ...more });
  const auto = (key: string, more: Partial<Field>): Field =>
    field(key, { blank: blankFor(key, choices, defaults), ...more });
  const first = field('unit', { values: names(menu.units), hint: unit?.summary });
  if (!unit) return { main: [first], more: [] };
  const [fitting, candidates] = [architecturesFor(unit, choices), candidatesFor(menu, choices)];
  const has = (trait: keyof Traits): boolean => (queryTraits ? [queryTraits] : candidates).some((each) => each[trait]);
  const range = digitsOf(candidates);
  const device = findChoice(choices.device, menu.devices, ({ name }) => [name]);
  const style = spelled(choices.interface, menu.interfaces);
  const [usualStyle, ...otherStyles] = menu.interfaces.filter((each) => each !== 'bare' || has('isPipeline'));
  const isSized = unit.name !== QUERY;
  const main: (Field | false)[] = [
    first,
    isSized && (range ? field('digits', { range }) : field('format', { values: formatsOf(unit) })),
    (isSized || 'arch' in choices) && auto('arch', { values: names(fitting) }),
    ...ownFields(candidates, choices, defaults),
    auto('device', { values: names(menu.devices) }),
    auto('stages', {
      range: { min: 0, max: menu.maxStages },
      // A bare pipeline must be given its stages.
      ...(style === 'bare' && { blank: undefined }),
      obstacle: unless(has('takesStages'), 'It has its own latency'),
    }),
    auto('freq', {
      label: 'or MHz',
      obstacle: unless(!device?.isGeneric, 'Not for generic') ?? unless(style !== 'bare', 'Not with bare'),
    }),
    field('interface', { values: otherStyles, blank: usualStyle }),
    unit.takesBus && field('bus', { label: 'or bus', values: menu.buses, blank: 'none' }),
  ];
  const more: (Field | false)[] = [
    (device?.hasDsp ?? 'dsp' in choices) && auto('dsp', { values: ['on', 'off'] }),
    (device?.hasPrimitives ?? 'primitives' in choices) &&
      field('primitives', {
        isSwitch: true,
        obstacle: unless(spelled(choices.dsp, ['off']) === undefined, 'It needs DSP blocks'),
      }),
    (device?.hasLutRam ?? 'waits' in choices) && auto('waits', { values: menu.waits }),
    field('rounding', {
      values: ROUNDING_MODES.map(roundingName),
      blank: has('rounds') ? 'by the port in_rm' : 'none',
      obstacle: unless(has('rounds'), 'It takes no rounding mode'),
    }),
    field('reset', {
      values: menu.resets.filter((reset) => style !== 'axi-stream' || reset.endsWith('low')),
      blank: 'default',
      obstacle: unless(style !== 'bare', 'A bare pipeline has none'),
    }),
    field('tag', { range: { min: 0, max: menu.maxTagBits }, blank: 'none' }),
    field('name', { blank: 'default' }),
    // AXI4-Stream ports always have them.
    style !== 'axi-stream' && field('registered', { isSwitch: true }),
  ];
  return { main: main.filter((each) => each !== false), more: more.filter((each) => each !== false) };
}
