/** The options that an architecture has of its own. */
import { chooseName, integerIn, onOrOff } from '../support/values.js';

export type OptionValue = string | number | boolean;

/** An option of an architecture's own: `--name` on the command line, and the key `name` elsewhere. */
export interface Option<T extends OptionValue = OptionValue> {
  readonly name: string;
  readonly summary: string;
  /** What help shows for the value. A switch has none. */
  readonly placeholder?: string;
  /** Its values, if they are a list of names. */
  readonly choices?: readonly string[];
  /** Its bounds, if it is a whole number. */
  readonly range?: { readonly min: number; readonly max: number };
  /** The page does not offer it while another option has this value. */
  readonly notWith?: { readonly option: string; readonly value: string };
  /** Its value goes into the module's default name. */
  readonly namesModule?: boolean;
  /** It has no default, and the page starts with this value. */
  readonly example?: string;
  /** Designs that differ in it do different jobs, and so do not compete in a sweep. */
  readonly changesJob?: boolean;
  /** Its value is a list of any of the unit's operations, which the design then has. */
  readonly picksOperations?: boolean;
  /** Gives the default for undefined, and throws a UsageError for a bad value. */
  readonly parse: (value: unknown) => T;
  /** Takes the default's place in a design that would otherwise be too large for its device, or too slow for its clock. */
  readonly leaner?: T;
  /**
   * `leaner` gains too little to be the default where no architecture is named. There the option also leads to this
   * architecture only if no other has it.
   */
  readonly isFallback?: boolean;
  /** The leaner design may save less than estimates can tell, so on a crowded device it is taken whatever they say. */
  readonly trustsLeaner?: boolean;
}

export function withLeaner<T extends OptionValue>(option: Option<T>, leaner: T): Option<T> {
  return { ...option, leaner };
}

export function switchOption(name: string, summary: string): Option<boolean> {
  return { name, summary, parse: (value = false): boolean => onOrOff(`--${name}`, value) };
}

export function integerOption(
  name: string,
  summary: string,
  min: number,
  max: number,
  fallback: number,
): Option<number> {
  return {
    name,
    summary,
    placeholder: 'n',
    range: { min, max },
    parse: (value = fallback): number => integerIn(`--${name}`, value, min, max),
  };
}

export function choiceOption<T extends string>(
  name: string,
  summary: string,
  choices: readonly T[],
  fallback?: T,
): Option<T> {
  return {
    name,
    summary,
    placeholder: 'name',
    choices,
    parse: (value = fallback): T => chooseName(`--${name}`, value, choices),
  };
}

/** Reads our options from a design's values. A user's architecture may have its own option of the same name, which does not count. */
export function optionsAmong(
  { options = [] }: { readonly options?: readonly Option[] },
  values: Readonly<Record<string, OptionValue>>,
): <T extends OptionValue>(option: Option<T>) => T {
  return (option) => option.parse(options.includes(option) ? values[option.name] : undefined);
}
