/** Runs a caller's own operations on a floating-point unit's Verilog, at full rate. */

import type { Design } from '../design/generate.js';
import type { RunOptions } from '../flow/plan.js';
import {
  type AnyFormat,
  CHARACTER_BITS,
  findRounding,
  OPERAND_PORTS,
  type OperationName,
  type RoundingChoice,
} from '../formats/index.js';
import type { Result } from '../model/format-model.js';
import { checkWord } from '../model/index.js';
import { DesignError, quoted, UsageError } from '../support/errors.js';
import { chooseName, type Suggested } from '../support/values.js';
import { benchFor, fieldText, type Layout, packWord, parseStatus } from './bench.js';
import { textOf } from './oracles/packets.js';
import { findSimulator, type SimulatorChoice } from './simulators/index.js';
import { batchLength } from './words.js';

export interface Request {
  readonly operation: Suggested<OperationName | 'sum' | 'dot' | 'parse' | 'print'>;
  /**
   * Encoded words. A port that gets none is zero. For `sum` they are a packet's terms, for `dot` the two factors of one
   * term after another, and for `parse` a text's bytes.
   */
  readonly operands: readonly bigint[];
  /** Ties to even by default. A unit with a fixed mode takes only that. */
  readonly rounding?: RoundingChoice;
}

/** For `parse`, a text may stand in place of its bytes in UTF-8. */
export interface TextRequest extends Omit<Request, 'operands'> {
  readonly text: string;
}

export interface Answer extends Result {
  /** What `print` gives. `word` then has its bytes, the first on top. */
  readonly text?: string;
}

export interface SimulateOptions extends RunOptions {
  /** `auto` by default. */
  readonly sim?: SimulatorChoice;
}

export interface SimulatedUnit {
  /** Offers each request as soon as the unit takes it, so none can depend on another's result. */
  run(requests: readonly (Request | TextRequest)[]): Promise<Answer[]>;
  /** Clock cycles so far. Each run, and each 8,192 requests of one, counts from a reset to its last result. */
  readonly cycles: number;
}

/** The bench's seed for a run with no gaps, stalls or resets. */
const FULL_RATE = 0;

/** The operands of each transfer of a request. */
function transfersOf(request: Request | TextRequest, format: AnyFormat, inputs: Layout): bigint[][] {
  const ports = inputs.fields.filter(({ name }) => OPERAND_PORTS.some((port) => port === name));
  const takesText = inputs.last !== undefined && ports[0]?.width === CHARACTER_BITS;
  const checked = (word: bigint): bigint => {
    if (!takesText) return checkWord(format, word);
    if (typeof word === 'bigint' && BigInt.asUintN(CHARACTER_BITS, word) === word) return word;
    throw new UsageError(`a character must be an unsigned bigint of ${CHARACTER_BITS} bits, not ${quoted(word)}`);
  };
  const isText = !('operands' in request);
  if (isText && !takesText) throw new UsageError(`${request.operation} takes operands, not text`);
  if (isText && typeof request.text !== 'string')
    throw new UsageError(`a text must be a string, not ${quoted(request.text)}`);
  const words = isText ? Array.from(Buffer.from(request.text), BigInt) : request.operands.map(checked);
  if (!inputs.last) return [words];
  const { length } = ports;
  if (words.length === 0) throw new UsageError(`a packet cannot be empty, and one for ${request.operation} is`);
  if (words.length % length !== 0)
    throw new UsageError(`${request.operation} takes ${length} operands for each term, and got ${words.length}`);
  return Array.from({ length: words.length / length }, (_, term) => words.slice(term * length, (term + 1) * length));
}

export async function simulate(design: Design, options: SimulateOptions = {}): Promise<SimulatedUnit> {
  const { config, manifest } = design;
  const { format } = config;
  if (!format || config.bus) throw new UsageError('simulate takes a floating-point unit that is not behind a bus');
  const bench = benchFor(design);
  const simulation = await findSimulator(options.sim).compile(bench, options);

  const stimuliOf = (request: Request | TextRequest): string[] => {
    const { operation, rounding = config.rounding ?? 0 } = request;
    const op = manifest.operations[chooseName('operation', operation, Object.keys(manifest.operations))];
    const rm = findRounding(rounding);
    if (rm !== (config.rounding ?? rm))
      throw new UsageError(`${manifest.module} rounds only by ${manifest.options.rounding}`);
    return transfersOf(request, format, bench.inputs).map(([a, b, c], index, all) => {
      const last = Number(index === all.length - 1);
      return packWord(bench.inputs, ({ name }) => ({ op, rm, a, b, c, last })[name] ?? 0);
    });
  };
  const resultOf = (response: string): Answer => {
    const [word = 0n, flags = 0n] = bench.outputs.fields.map((field) => BigInt(`0x${fieldText(response, field)}`));
    return config.unit.packets === 'output' ? { word, flags: 0, text: textOf(word) } : { word, flags: Number(flags) };
  };
  const unit = {
    cycles: 0,
    run: async (requests: readonly (Request | TextRequest)[]): Promise<Answer[]> => {
      const waiting = requests.map(stimuliOf);
      const results: Answer[] = [];
      while (waiting.length > 0) {
        const batch = waiting.splice(
          0,
          batchLength(waiting, ({ length }) => length),
        );
        const { responses, status } = await simulation.run({ seed: FULL_RATE, stimuli: batch.flat() });
        const { fault, cycles } = parseStatus(status);
        if (fault) throw new DesignError(`${manifest.module}: ${fault}`);
        unit.cycles += cycles;
        results.push(...responses.map(resultOf));
      }
      return results;
    },
  };
  return unit;
}
