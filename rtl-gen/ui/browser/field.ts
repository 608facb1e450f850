/** One choice, as the page offers it. */
import { findChoice } from '../../support/values.js';

export interface Field {
  readonly key: string;
  readonly label: string;
  readonly hint?: string;
  /** A list to pick from. Without one, it takes text. */
  readonly values?: readonly string[];
  /** What stands for no choice, if that is allowed. */
  readonly blank?: string;
  readonly range?: { readonly min: number; readonly max: number };
  readonly isSwitch?: boolean;
  /** It takes any of `values`, with commas between them. These are what no choice stands for. */
  readonly usual?: readonly string[];
  /** Why the design cannot have this choice, if it cannot. */
  readonly obstacle?: string;
}

/** The one of `values` that `value` spells, as the command line would take it. */
export function spelled(value: string | undefined, values: readonly string[]): string | undefined {
  return findChoice(value, values, (name) => [name]);
}

/** Those of `values` that a list with commas names. No list stands for the `usual` ones. */
export function ticked(list: string, values: readonly string[], usual: readonly string[]): string[] {
  const named = list === '' ? usual : list.split(',').map((name) => spelled(name, [...values, 'all']));
  return values.filter((each) => named.includes(each) || named.includes('all'));
}
