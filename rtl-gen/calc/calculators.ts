/** What can do an expression's operations: the model, simulated boards, or a board on a port. */
import { type Format, findFormat, findRounding, type RoundingMode, roundingName } from '../formats/index.js';
import { Link } from '../host/client.js';
import type { Result } from '../model/format-model.js';
import { compute } from '../model/index.js';
import { UsageError } from '../support/errors.js';
import { chooseName } from '../support/values.js';
import { type CatalogueEntry, list } from '../units/catalogue.js';
import { generate } from '../units/generate.js';
import { type BoardOptions, boardModel, simulatedLine } from '../verify/simulators/board.js';

export interface Calculator {
  readonly format: Format;
  /** Set if it has only this mode. */
  readonly rounding?: RoundingMode;
  /** What does the work, for people. */
  readonly sources: readonly string[];
  run(operation: string, operands: readonly bigint[], mode: RoundingMode): Promise<Result>;
  close(): Promise<void>;
}

export function modelCalculator(format: Format): Calculator {
  return {
    format,
    sources: ['the model'],
    run: async (operation, operands, mode): Promise<Result> => compute(format.name, operation, operands, mode),
    close: async (): Promise<void> => {},
  };
}

/** Throws a UsageError if the board lacks one of the operations that are `needed`. */
export function linkCalculator(link: Link, needed: readonly string[]): Calculator {
  const { options, operations } = link.identity;
  const source = `${options.unit} (${options.arch}) on ${link.name}`;
  if (options.format === undefined)
    throw new UsageError(`${source} is an integer core; calc needs a floating-point unit`);
  const absent = needed.filter((name) => !Object.hasOwn(operations, name));
  if (absent.length > 0)
    throw new UsageError(`${source} has no ${absent.join(' or ')}; it has ${Object.keys(operations).join(', ')}`);
  return {
    format: findFormat(options.format),
    rounding: options.rounding === undefined ? undefined : findRounding(options.rounding),
    sources: [source],
    run: async (operation, [a = 0n, b = 0n, c = 0n], mode): Promise<Result> => {
      const op = BigInt(operations[operation] ?? 0);
      const { result = 0n, flags = 0n } = await link.run({ op, rm: BigInt(mode), a, b, c });
      return { word: result, flags: Number(flags) };
    },
    close: (): Promise<void> => link.close(),
  };
}

export interface SimulatedOptions extends BoardOptions {
  /** By default, the smallest kind of unit that has all the operations. */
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
      boards.set(
        unit,
        linkCalculator(
          link,
          needed.filter((operation) => unitOf.get(operation) === unit),
        ),
      );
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

/** The mode to work in, once the calculator is known to have the format and mode that were asked for. */
export function agreedMode(calculator: Calculator, format: Format | undefined, mode?: RoundingMode): RoundingMode {
  const { rounding, sources } = calculator;
  if (format && format !== calculator.format)
    throw new UsageError(`${sources[0]} works in ${calculator.format.name}, not ${format.name}`);
  if (mode !== undefined && rounding !== undefined && mode !== rounding)
    throw new UsageError(`${sources[0]} rounds only by ${roundingName(rounding)}, not ${roundingName(mode)}`);
  return mode ?? rounding ?? findRounding(0);
}
