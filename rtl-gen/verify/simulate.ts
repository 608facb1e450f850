/** Runs a caller's own operations on a floating-point unit's Verilog, at full rate. */

import type { Design } from '../design/generate.js';
import type { RunOptions } from '../flow/plan.js';
import { findRounding, type OperationName, type RoundingChoice } from '../formats/index.js';
import type { Result } from '../model/format-model.js';
import { checkWord } from '../model/index.js';
import { DesignError, UsageError } from '../support/errors.js';
import { chooseName, type Suggested } from '../support/values.js';
import { BATCH_SIZE, benchFor, fieldText, packWord, parseStatus } from './bench.js';
import { findSimulator, type SimulatorChoice } from './simulators/index.js';

export interface Request {
  readonly operation: Suggested<OperationName>;
  /** Encoded words. A port that gets none is zero. */
  readonly operands: readonly bigint[];
  /** Ties to even by default. A unit with a fixed mode takes only that. */
  readonly rounding?: RoundingChoice;
}

export interface SimulateOptions extends RunOptions {
  /** `auto` by default. */
  readonly sim?: SimulatorChoice;
}

export interface SimulatedUnit {
  /** Offers each request as soon as the unit takes it, so none can depend on another's result. */
  run(requests: readonly Request[]): Promise<Result[]>;
  /** Clock cycles so far. Each run, and each 8,192 requests of one, counts from a reset to its last result. */
  readonly cycles: number;
}

/** The bench's seed for a run with no gaps, stalls or resets. */
const FULL_RATE = 0;

export async function simulate(design: Design, options: SimulateOptions = {}): Promise<SimulatedUnit> {
  const { config, manifest } = design;
  const { format } = config;
  if (!format || config.bus) throw new UsageError('simulate takes a floating-point unit that is not behind a bus');
  const bench = benchFor(design);
  const simulation = await findSimulator(options.sim).compile(bench, options);

  const stimulusOf = ({ operation, operands, rounding = config.rounding ?? 0 }: Request): string => {
    const [a, b, c] = operands.map((word) => checkWord(format, word));
    const [op, rm] = [
      manifest.operations[chooseName('operation', operation, Object.keys(manifest.operations))],
      findRounding(rounding),
    ];
    if (rm !== (config.rounding ?? rm))
      throw new UsageError(`${manifest.module} rounds only by ${manifest.options.rounding}`);
    return packWord(bench.inputs, ({ name }) => ({ op, rm, a, b, c })[name] ?? 0);
  };
  const resultOf = (response: string): Result => {
    const [word = 0n, flags = 0n] = bench.outputs.fields.map((field) => BigInt(`0x${fieldText(response, field)}`));
    return { word, flags: Number(flags) };
  };
  const unit = {
    cycles: 0,
    run: async (requests: readonly Request[]): Promise<Result[]> => {
      const stimuli = requests.map(stimulusOf);
      const results: Result[] = [];
      for (let first = 0; first < stimuli.length; first += BATCH_SIZE) {
        const { responses, status } = await simulation.run({
          seed: FULL_RATE,
          stimuli: stimuli.slice(first, first + BATCH_SIZE),
        });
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
