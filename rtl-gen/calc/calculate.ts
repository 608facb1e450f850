/** Works out an expression, one rounded operation at a time. */
import {
  type FlagName,
  type Format,
  findFormat,
  findRounding,
  flagNames,
  type RoundingMode,
  roundingName,
} from '../formats/index.js';
import { connect, type SerialOptions } from '../host/serial.js';
import type { Result } from '../model/format-model.js';
import { fromText, hexWord, modelOf, toText } from '../model/index.js';
import { UsageError } from '../support/errors.js';
import { findSimulator } from '../verify/simulators/index.js';
import { type Calculator, linkCalculator, modelCalculator } from './calculators.js';
import { type Instruction, parseExpression } from './expression.js';
import { type SimulatedOptions, simulatedCalculator } from './simulated.js';

/** The model does the work, unless there is a `sim` or a `port`. */
export interface CalcOptions extends SimulatedOptions, SerialOptions {
  /** A board on a port has its own. */
  readonly format?: string;
  readonly rounding?: number | string;
  readonly port?: string;
}

export interface CalcReport {
  readonly result: string;
  /** In hex, with `0x`. */
  readonly encoding: string;
  /** Raised by any step, or by rounding a number into the format. */
  readonly flags: readonly FlagName[];
  readonly format: string;
  readonly rounding: string;
  readonly sources: readonly string[];
}

async function evaluate(program: readonly Instruction[], calculator: Calculator, mode: RoundingMode): Promise<Result> {
  const { format } = calculator;
  const model = modelOf(format);
  const stack: bigint[] = [];
  const execute = async (instruction: Instruction): Promise<Result> => {
    if (instruction.kind === 'number') return fromText(format.name, instruction.text, mode);
    if (instruction.kind === 'operation')
      return calculator.run(instruction.name, stack.splice(-instruction.arity), mode);
    // Negation is exact and quiet, and no unit has it.
    const value = model.toDecimal(stack.pop() ?? 0n);
    return { word: model.fromDecimal({ ...value, negative: !value.negative }, mode).word, flags: 0 };
  };
  let flags = 0;
  for (const instruction of program) {
    const result = await execute(instruction);
    stack.push(result.word);
    flags |= result.flags;
  }
  return { word: stack[0] ?? 0n, flags };
}

async function calculatorFor(needed: readonly string[], options: CalcOptions): Promise<Calculator> {
  const { port, sim } = options;
  if (port !== undefined && sim !== undefined) throw new UsageError('give --port or --sim, not both');
  if (port === undefined && options.baud !== undefined) throw new UsageError('--baud needs --port');
  if (sim === undefined && (options.unit ?? options.arch) !== undefined)
    throw new UsageError('--unit and --arch need --sim');
  if (port === undefined) {
    const format = findFormat(options.format);
    if (sim === undefined) return modelCalculator(format);
    return simulatedCalculator(format, needed, { ...options, sim: findSimulator(sim).name });
  }
  const link = await connect(port, options);
  try {
    return linkCalculator(link, needed);
  } catch (error) {
    await link.close();
    throw error;
  }
}

export async function calculate(expression: string, options: CalcOptions): Promise<CalcReport> {
  const program = parseExpression(expression);
  const askedFormat = options.format === undefined ? undefined : findFormat(options.format);
  const askedMode = options.rounding === undefined ? undefined : findRounding(options.rounding);
  const needed = new Set(
    program.flatMap((instruction) => (instruction.kind === 'operation' ? [instruction.name] : [])),
  );
  const calculator = await calculatorFor([...needed], options);
  try {
    const { format, sources } = calculator;
    const mode = agreedMode(calculator, askedFormat, askedMode);
    const { word, flags } = await evaluate(program, calculator, mode);
    return {
      result: toText(format.name, word),
      encoding: `0x${hexWord(word, format.width)}`,
      flags: flagNames(flags),
      format: format.name,
      rounding: roundingName(mode),
      sources: needed.size > 0 ? sources : modelCalculator(format).sources,
    };
  } finally {
    await calculator.close();
  }
}

/** The mode to work in, once the calculator is known to have the format and mode that were asked for. */
function agreedMode(calculator: Calculator, format: Format | undefined, mode?: RoundingMode): RoundingMode {
  const { rounding, sources } = calculator;
  if (format && format !== calculator.format)
    throw new UsageError(`${sources[0]} works in ${calculator.format.name}, not ${format.name}`);
  if (mode !== undefined && rounding !== undefined && mode !== rounding)
    throw new UsageError(`${sources[0]} rounds only by ${roundingName(rounding)}, not ${roundingName(mode)}`);
  return mode ?? rounding ?? findRounding(0);
}
