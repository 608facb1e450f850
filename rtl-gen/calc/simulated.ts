/** A calculator made of simulated boards, with the units that an expression needs. */

import { generate } from '../design/generate.js';
import type { Format } from '../formats/index.js';
import { Link } from '../host/client.js';
import type { Result } from '../model/format-model.js';
import { UsageError } from '../support/errors.js';
import { chooseName } from '../support/values.js';
import { type CatalogueEntry, list } from '../units/catalogue.js';
import { type BoardOptions, boardModel, simulatedLine } from '../verify/simulators/board.js';
import { type Calculator, linkCalculator } from './calculators.js';

export interface SimulatedOptions extends BoardOptions {
  /** By default, the unit that has the operations, or an `fpu` if they would need several. */
  readonly unit?: string;
  readonly arch?: string;
}

function unitFor(operation: string, format: Format, { unit, arch }: SimulatedOptions): CatalogueEntry {
  let entries = list().filter(({ formats }) => formats.includes(format.name));
  for (const [key, wanted] of [
    ['unit', unit],
    ['arch', arch],
  ] as const) {
    if (wanted === undefined) continue;
    const name = chooseName(`--${key} for ${format.name}`, wanted, [...new Set(entries.map((entry) => entry[key]))]);
    entries = entries.filter((entry) => entry[key] === name);
  }
  const [entry] = entries
    .filter(({ operations }) => operations.includes(operation))
    .sort((a, b) => Number(isOwnUnit(b)) - Number(isOwnUnit(a)));
  if (entry) return entry;
  const offered = [...new Set(entries.flatMap(({ operations }) => operations))].join(', ') || 'nothing';
  throw new UsageError(
    `there is no hardware for ${operation} in ${[format.name, unit ?? [], arch ?? []].flat().join(', ')}; there is for ${offered}`,
  );
}

/** Whether the unit is named after an operation, as those are that do one job. */
function isOwnUnit({ unit, operations }: CatalogueEntry): boolean {
  return operations.includes(unit);
}

/** A board for each unit that the operations need, or one FPU in place of several. */
export async function simulatedCalculator(
  format: Format,
  needed: readonly string[],
  options: SimulatedOptions,
): Promise<Calculator> {
  const unitsWith = (unit: string | undefined): Map<string, string> =>
    new Map(needed.map((operation) => [operation, unitFor(operation, format, { ...options, unit }).unit]));
  const separate = unitsWith(options.unit);
  const takesFpu = new Set(separate.values()).size > 1 && format.family === 'ieee' && options.arch === undefined;
  const unitOf = takesFpu ? unitsWith('fpu') : separate;
  const boards = new Map<string | undefined, Calculator>();
  const links: Link[] = [];
  const close = async (): Promise<void> => void (await Promise.all(links.map((link) => link.close())));
  try {
    for (const unit of new Set(unitOf.values())) {
      const design = generate({ unit, format: format.name, arch: options.arch });
      const link = await Link.connect(await simulatedLine(boardModel(design), options));
      links.push(link);
      const operations = needed.filter((operation) => unitOf.get(operation) === unit);
      boards.set(unit, linkCalculator(link, operations));
    }
  } catch (error) {
    await close();
    throw error;
  }
  return {
    format,
    sources: [...boards.values()].flatMap(({ sources }) => sources),
    run: (operation, operands, mode): Promise<Result> =>
      (boards.get(unitOf.get(operation)) as Calculator).run(operation, operands, mode),
    close,
  };
}
