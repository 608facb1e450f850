/** The checks that every divider gets. */

import { execa } from 'execa';
import { expect, type TestContext } from 'vitest';
import { budgetFor } from '../../rtl-gen/architecture/contract.js';
import { ROUNDING_MODES } from '../../rtl-gen/formats/index.js';
import { streamInterface } from '../../rtl-gen/hdl/index.js';
import { type DesignOptions, generate, type VerifyOptions } from '../../rtl-gen/index.js';
import { encode } from '../../rtl-gen/model/ieee/encoding.js';
import { modelOf } from '../../rtl-gen/model/index.js';
import { parseDecimal } from '../../rtl-gen/model/text.js';
import { floatCase } from '../../rtl-gen/verify/oracles/float.js';
import { oracleFor } from '../../rtl-gen/verify/oracles/index.js';
import { Random } from '../../rtl-gen/verify/random.js';
import { compileIcarus } from '../../rtl-gen/verify/simulators/icarus.js';
import { needsSimulator } from './environment.js';
import { expectVerified } from './hardware.js';

/** Dividends and divisors on which some published design goes wrong as printed. */
export const COUNTER_EXAMPLES = [
  ['0.5687326', '0.1190070'],
  ['4.081555', '1.062596'],
  ['0.7933446', '1.037270'],
  ['90', '15'],
];

/** Divides pairs of decimal strings in every rounding mode. */
export function expectQuotients(options: DesignOptions, pairs = COUNTER_EXAMPLES, more: VerifyOptions = {}) {
  const design = generate(options);
  const { format } = design.config;
  const cases = pairs.flatMap((pair) => {
    const words = pair.map((text) => encode(format, parseDecimal(text)));
    return ROUNDING_MODES.map((mode) => ({
      operation: 'div',
      mode,
      origin: pair.join(' / '),
      ...floatCase(words, modelOf(format).operations.div.evaluate(words, mode)),
    }));
  });
  return expectVerified(design, { cases, ...more });
}

/** The worst-case cycles of a `bcdDivider`'s core alone, and those that the shell adds. */
export function cycleCounts(options: DesignOptions) {
  const { config, manifest } = generate(options);
  const { architecture, format, device, dsp, own, depth } = config;
  const pipelining = { depth: depth ?? { mhz: device.defaultMHz }, delays: device.delays };
  const option = ({ name, parse }) => parse(own[name]);
  const core = architecture.core(format.precision, { device, dsp, budget: budgetFor(config), pipelining, option });
  const inputs = { dividend: 4 * format.precision, divisor: 4 * format.precision };
  const { latency } = streamInterface({ inputs, tagBits: undefined }, core);
  return { core: latency.max, shell: manifest.latency.max - latency.max };
}

/**
 * For each cycle of an operation, and of its wait at the output: resets the unit there, expects it to be ready at once,
 * runs another operation, and stalls that one's result for as many cycles. For any unit that takes one at a time.
 */
export async function expectSurvivesResetsAndStalls(context: TestContext, options: DesignOptions) {
  needsSimulator(context, 'icarus');
  const { verilog, manifest, config } = generate(options);
  const [oracle, random] = [oracleFor(config), new Random(1)];
  const [[operation, code]] = Object.entries(manifest.operations);
  const cycles = manifest.latency.max + 2;
  const has = (name: string) => manifest.ports.some((port) => port.name === name);
  const offer = ({ operands }) =>
    Object.entries({ ...operands, op: code, rm: 0 })
      .filter(([name]) => has(`in_${name}`))
      .map(([name, value]) => `in_${name} = 'h${value.toString(16)};`)
      .join(' ');
  const rounds = Array.from({ length: cycles }, (_, cycle) => {
    const [dropped, kept] = [0, 1].map(() => oracle.generate(random, operation, 0));
    const right = Object.entries(kept.expected).map(([name, value]) => `out_${name} === 'h${value.toString(16)}`);
    return `${offer(dropped)} send; repeat (${cycle}) tick; rst = 1; tick; rst = 0;
      ${offer(kept)} send; repeat (${cycles}) if (out_valid !== 1) tick;
      repeat (${cycle + 1}) begin tick; check(out_valid && ${right.join(' && ')}); end
      out_ready = 1; tick; out_ready = 0; $display("survived ${cycle}");`;
  });
  const bench = `module bench;
    ${manifest.ports.map(({ name, direction, width }) => `${direction === 'input' ? 'reg' : 'wire'} [${width - 1}:0] ${name};`).join('\n')}
    ${manifest.module} unit (${manifest.ports.map(({ name }) => `.${name}(${name})`).join(', ')});
    task tick; begin #1 clk = 1; #1 clk = 0; end endtask
    task check(input holds); if (holds !== 1) $finish; endtask
    task send; begin #1 check(in_ready && !out_valid); in_valid = 1; tick; in_valid = 0; end endtask
    initial begin
      { clk, in_valid, out_ready, rst } = 1; tick; rst = 0;
      ${rounds.join('\n')}
    end
  endmodule`;
  const { command } = await compileIcarus({ 'unit.v': verilog, 'bench.v': bench }, 'bench', {});
  const { stdout } = await execa(command[0], command.slice(1));
  expect(stdout.match(/survived \d+/g)?.at(-1)).toBe(`survived ${cycles - 1}`);
}

/** The cores that have `--mapping`. On a small device they would fall back to the lean form. */
export const TWO_FORMS = ['fourier', 'table-free', 'split-digit', 'radix100', 'newton'];
