/** The DESIGN options that most commands share. */

import type { Command } from 'commander';
import type { Option } from '../architecture/options.js';
import { BUSES } from '../design/interfaces/bus/index.js';
import { COMMON_OPTIONS, type DesignOptions, MAX_STAGES } from '../design/options/config.js';
import { withQueryRead } from '../design/options/query-file.js';
import { BINARY_FORMATS, FORMATS, INTEGER_FORMATS, ROUNDING_MODES, roundingName } from '../formats/index.js';
import { RESET_STYLES } from '../hdl/index.js';
import { quoted, UsageError } from '../support/errors.js';
import { DEVICES } from '../targets/index.js';
import { ownOptions, UNITS } from '../units/catalogue.js';
import { ENCODING, LANES, SQL } from '../units/query/index.js';
import { pluginsOf, withPluginOption } from './plugins.js';

const OWN_OPTIONS: readonly Option[] = ownOptions([SQL, LANES, ENCODING]);

const names = (items: readonly { readonly name: string }[]): string => items.map(({ name }) => name).join(', ');

function addOwnOptions(command: Command, options: readonly Option[]): void {
  for (const { name, placeholder, summary } of options)
    command.option(`--${name}${placeholder ? ` <${placeholder}>` : ''}`, summary);
}

function addPluginOptions(command: Command): void {
  const added = ownOptions([], pluginsOf(command).units).filter(
    ({ name }) => !OWN_OPTIONS.some((known) => known.name === name),
  );
  const taken = added.find(({ name }) => name === 'help' || command.options.some((option) => option.name() === name));
  if (taken) throw new UsageError(`a plugin has the option --${taken.name}, and so has ${command.name()}; rename it`);
  addOwnOptions(command.optionsGroup('From plugins:'), added);
}

/** Adds a command that takes a unit and its design. Options added afterwards are listed apart in help. `summaries` replace those of own options. */
export function designCommand(
  program: Command,
  name: string,
  description: string,
  unit = '<unit>',
  summaries: Readonly<Record<string, string>> = {},
): Command {
  const command = program
    .command(name)
    .description(description)
    .argument(unit, `${names(UNITS)}, or a query's FILE.sql`)
    .argument('[size]', 'short for --format, or for --digits')
    .optionsGroup('Design:')
    .option(
      '--format <name>',
      `for a floating-point unit: ${names(FORMATS)}; for convert also ${names([...INTEGER_FORMATS, ...BINARY_FORMATS])}`,
    )
    .option('--digits <n>', 'for an integer core')
    .option('--arch <name>', 'see "declet list UNIT"; by default the best on the device')
    .option('--stages <n>', `latency in cycles, from 0 (combinational) to ${MAX_STAGES}`)
    .option('--freq <mhz>', 'pick the stages for this clock rate on the device')
    .option('--device <name>', `${names(DEVICES)}; the last is for other vendors' tools and ASIC flows`)
    .option(
      '--dsp <on|off|whole>',
      'use DSP blocks; on by default where there are any. whole makes each product one tree, for standard cells',
    )
    .option('--primitives', "instantiate an ECP5's DSP blocks, and use their own registers")
    .option(
      '--waits <ram|registers>',
      'where a pipeline keeps values that only wait; on an ECP5, by default where they take less of the device',
    )
    .option('--interface <style>', 'stream (the default), bare or axi-stream')
    .option(
      '--bus <name>',
      `give the unit to a CPU, as registers or as instructions, and write a C header: ${BUSES.join(', ')}`,
    )
    .option('--registered', 'put flip-flops at the ports, for two more cycles of latency')
    .option('--tag <bits>', 'add in_tag and out_tag, which travel with each operation')
    .option('--reset <style>', RESET_STYLES.join(', '))
    .option('--rounding <mode>', `fix the mode, and drop in_rm: ${ROUNDING_MODES.map(roundingName).join(', ')}`)
    .option('--name <module>', 'the name of the Verilog module');
  addOwnOptions(
    command,
    OWN_OPTIONS.map((option) => ({ ...option, summary: summaries[option.name] ?? option.summary })),
  );
  program.hook('preSubcommand', (_program, chosen) => (chosen === command ? addPluginOptions(command) : undefined));
  return withPluginOption(command).optionsGroup('Options:');
}

/** The option that the word after the unit stands for. */
function sizeOf(command: Command): Partial<DesignOptions> {
  const size = command.args[1];
  if (size === undefined) return {};
  const key = /^\d+$/.test(size) ? 'digits' : 'format';
  if (command.getOptionValue(key) !== undefined) throw new UsageError(`give ${quoted(size)} or --${key}, not both`);
  return { [key]: size };
}

export async function designOptionsOf(command: Command): Promise<DesignOptions> {
  const keys = [
    ...COMMON_OPTIONS,
    ...[...OWN_OPTIONS, ...ownOptions([], pluginsOf(command).units)].map(({ name }) => name),
  ];
  const given = command.options.filter((option) => keys.includes(option.name()));
  const options: DesignOptions = {
    ...Object.fromEntries(given.map((option) => [option.name(), command.getOptionValue(option.attributeName())])),
    ...sizeOf(command),
    unit: command.args[0] ?? '',
  };
  return withQueryRead(options);
}
