/** Architectures from outside the package. */

import type { Architecture, Unit } from '../../architecture/contract.js';
import { quoted, UsageError } from '../../support/errors.js';
import { chooseName, type Suggested } from '../../support/values.js';
import { UNITS } from '../../units/catalogue.js';
import { chooseUnit, type UnitName } from '../../units/names.js';
import { COMMON_OPTIONS } from './config.js';
import { LATER_OPTIONS } from './target.js';

/** Names go into commands, comments, module names and a board's identity. */
const NAME = /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/i;

function checkNewName(what: string, name: unknown, taken: readonly string[]): void {
  if (typeof name !== 'string' || !NAME.test(name))
    throw new UsageError(`${what} cannot be called ${quoted(name)}: use letters, digits and hyphens, a letter first`);
  if (taken.some((other) => other.toLowerCase() === name.toLowerCase()))
    throw new UsageError(`${what} cannot be called ${quoted(name)}; these names are taken: ${taken.join(', ')}`);
}

function checkArchitecture(unit: Unit, architecture: Architecture, others: readonly Architecture[]): void {
  const { name, operations, options = [] } = architecture;
  const namesOf = (items: readonly { readonly name: string }[]): string[] => items.map((item) => item.name);
  checkNewName(`an architecture of ${unit.name}`, name, namesOf(others));
  const [size, wrongSize] = unit.architectures.some((other) => 'digits' in other)
    ? ['digits', 'formats']
    : ['formats', 'digits'];
  if (!(size in architecture) || wrongSize in architecture)
    throw new UsageError(`as an architecture of ${unit.name}, ${name} needs ${size} and no ${wrongSize}`);
  for (const operation of operations.length > 0 ? operations : [undefined])
    chooseName(`${unit.name} operation`, operation, unit.operations);
  const reserved = COMMON_OPTIONS.filter((common) => !LATER_OPTIONS.includes(common));
  for (const [index, option] of options.entries())
    checkNewName(`an option of ${name}`, option.name, [...reserved, ...namesOf(options.slice(0, index))]);
}

/** A copy of one of the catalogue's units, with more architectures. They come first, and so become its default. */
export function extendUnit(name: Suggested<UnitName>, ...added: Architecture[]): Unit {
  const unit = chooseUnit(name, UNITS);
  for (const [index, architecture] of added.entries())
    checkArchitecture(unit, architecture, [...added.slice(0, index), ...unit.architectures]);
  return {
    ...unit,
    architectures: [...added, ...unit.architectures],
    preferred: (target, format): readonly Architecture[] => [...added, ...(unit.preferred?.(target, format) ?? [])],
  };
}
