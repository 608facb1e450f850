/** The description of a design that is written beside its Verilog, and as the Verilog's header. */
import { contentText, type UnitPort } from '../architecture/ports.js';
import { ROUNDING_MODES, roundingName } from '../formats/index.js';
import { type CycleRange, portWidth } from '../hdl/index.js';
import { hasFloats } from '../query/floats.js';
import type { Column, Plan } from '../query/plan.js';
import { shellCommand } from '../support/values.js';
import { VERSION } from '../support/version.js';
import { isGeneric } from '../targets/index.js';
import { isCatalogued } from '../units/catalogue.js';
import { isQueryUnit } from '../units/query/index.js';
import type { Elaborated } from './elaborate.js';
import { isKeep, type PortField, streamWidth } from './interfaces/axi-fields.js';
import { controlsOf } from './interfaces/controls.js';
import { type DesignConfig, type DesignOptions, defaultModuleName } from './options/config.js';
import { declaredPorts, declaresOwnPorts, packetLanes } from './ports/declared.js';

export interface ManifestPort {
  readonly name: string;
  readonly direction: 'input' | 'output';
  readonly width: number;
}

/** A column of a query, which has a port. */
export interface ManifestColumn {
  readonly port: string;
  /** As the query has it. */
  readonly name: string;
  /** As SQL writes it. */
  readonly type: string;
  readonly scale: number;
  readonly nullable: boolean;
}

export interface Manifest {
  readonly schema: 1;
  readonly module: string;
  readonly unit: string;
  readonly arch: string;
  readonly format?: string;
  readonly digits?: number;
  readonly operations: Readonly<Record<string, number>>;
  readonly ports: readonly ManifestPort[];
  /** With AXI4-Stream ports: where each operand, code and result is among them. */
  readonly fields?: readonly PortField[];
  readonly columns?: readonly ManifestColumn[];
  readonly latency: CycleRange;
  readonly interval: number;
  /** Options that make this design again, with no default left open that a later release may retune. */
  readonly options: DesignOptions;
}

function explicitOptions(config: DesignConfig, stages: number | undefined, mhz: number): DesignOptions {
  const { unit, format, digits, architecture, device, dsp, rounding, module, own } = config;
  const isAxiStream = config.interface === 'axi-stream';
  const options: DesignOptions = {
    unit: unit.name,
    format: format?.name,
    digits,
    arch: architecture.name,
    ...own,
    ...(stages === undefined ? { freq: isGeneric(device) ? undefined : mhz } : { stages }),
    device: device.name,
    dsp: config.wholeProducts ? 'whole' : device.delays.dsp && (dsp ? 'on' : 'off'),
    primitives: own.primitives ?? config.primitives,
    waits: own.waits ?? config.waits,
    interface: config.interface === 'stream' ? undefined : config.interface,
    bus: config.bus,
    registered: config.registered && !isAxiStream,
    tag: config.tagBits,
    reset: config.reset === (isAxiStream ? 'sync-low' : 'sync') ? undefined : config.reset,
    rounding: rounding === undefined ? undefined : roundingName(rounding),
    name: module === defaultModuleName(config) ? undefined : module,
  };
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined && value !== false),
  ) as DesignOptions;
}

function columnsOf({ columns, results }: Plan): ManifestColumn[] {
  return Object.entries({ in: columns, out: results }).flatMap(([side, ofSide]) =>
    ofSide.map(({ port, name, type: { name: type, scale }, nullable }: Column) => ({
      port: `${side}_${port}`,
      name,
      type,
      scale,
      nullable,
    })),
  );
}

export function manifestOf(config: DesignConfig, built: Elaborated, mhz: number): Manifest {
  return {
    schema: 1,
    module: config.module,
    unit: config.unit.name,
    arch: config.architecture.name,
    ...(config.format && { format: config.format.name }),
    ...(config.digits !== undefined && { digits: config.digits }),
    operations: built.operations,
    ports: built.ports.map((port) => ({ name: port.name, direction: port.direction, width: portWidth(port) })),
    ...(built.fields && { fields: built.fields }),
    ...(isQueryUnit(config.unit) && { columns: columnsOf(config.unit.plan) }),
    latency: built.latency,
    interval: built.interval,
    options: explicitOptions(config, built.stages, mhz),
  };
}

/** What `MODULE.json` holds. */
export function manifestText(manifest: Manifest): string {
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** The command line that runs `command` on a design. */
export function commandLine(
  command: string,
  { unit, ...options }: DesignOptions,
  more: readonly string[] = [],
): string {
  const flags = Object.entries(options).flatMap(([key, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? [`--${key}`] : [`--${key}`, String(value)];
  });
  return shellCommand(['declet', command, unit, ...flags, ...more]);
}

/** For a command line that must load these plugins. */
export function pluginFlags(paths: readonly string[] = []): string[] {
  return paths.flatMap((path) => ['--plugin', path]);
}

/** What makes a design again: a command, or for an architecture that no command knows, a call. */
export function madeBy({ options }: Manifest, { unit, architecture }: DesignConfig): string {
  if (isQueryUnit(unit)) return commandLine('gen', { ...options, unit: 'FILE.sql', sql: undefined });
  if (isCatalogued(architecture)) return commandLine('gen', options);
  // This goes into C comments too, which an option's value must not end.
  const json = JSON.stringify(options).replaceAll('*/', '*\\/');
  return `generate(${json}, { units }), with an architecture from outside declet`;
}

export function latencyText({ min, max }: CycleRange): string {
  return `${min === max ? min : `${min} to ${max}`} ${max === 1 ? 'cycle' : 'cycles'}`;
}

/** Cycles that a test bench or a link allows beyond the manifest's own. */
const SLACK_CYCLES = 16;

/** A unit that goes so many cycles without a transfer, in or out, has no more to give, or is stuck. */
export function longestSilence({ latency, interval }: Manifest): number {
  return latency.max + interval + SLACK_CYCLES;
}

const HANDSHAKE: ReadonlySet<string> = new Set(['clk', 'rst', 'in_valid', 'in_ready', 'out_valid', 'out_ready']);

/**
 * The ports that carry operands or results, each with its place in a word that has the first port at bit 0. For
 * AXI4-Stream, they are the stream ports that its fields stand for.
 */
export function dataPorts(
  { ports, fields }: Manifest,
  direction: ManifestPort['direction'],
): (ManifestPort & { lo: number; hi: number })[] {
  let next = 0;
  const streamed = fields?.map(
    (field): ManifestPort => ({
      name: field.name,
      direction: field.name.startsWith('in_') ? 'input' : 'output',
      width: streamWidth(field),
    }),
  );
  return (streamed ?? ports)
    .filter((port) => port.direction === direction && !HANDSHAKE.has(port.name))
    .map((port) => {
      next += port.width;
      return { ...port, lo: next - port.width, hi: next - 1 };
    });
}

const FLAGS_NOTE = 'invalid, division by zero, overflow, underflow, inexact (bit 4 to bit 0)';

function repeatText({ lanes = 1, stride }: PortField, item: string): string {
  return lanes > 1 ? ` of the first ${item}, and of each next ${item} ${stride} bits higher` : '';
}

export function portNotes({ operations, fields = [] }: Manifest, config: DesignConfig): Record<string, string[]> {
  const [{ reset }, controls] = [config, controlsOf(config)];
  const inRows = (items: string[]): string[] =>
    Array.from({ length: Math.ceil(items.length / 4) }, (_, row) => items.slice(4 * row, 4 * row + 4).join(', '));
  const timing = reset.startsWith('async') ? 'asynchronous' : 'synchronous';
  const notes: Record<string, string[]> = {
    [controls.clock]: ['rising edge'],
    [controls.reset]: [`${timing}, active ${reset.endsWith('low') ? 'low' : 'high'}; drops all work in flight`],
    in_valid: ['a transfer happens on an edge where valid and ready are both high'],
    in_op: inRows(Object.entries(operations).map(([name, code]) => `${code} ${name}`)),
    in_rm: inRows(ROUNDING_MODES.map((mode) => `${mode} ${roundingName(mode)}`)),
    wb_adr_i: ['a byte address; the C header has the registers'],
    s_axi_awaddr: ['a byte address; the C header has the registers'],
    in_last: ["ends a packet; the mode and tag of this transfer are the packet's"],
    out_last: ['ends a packet'],
    pcpi_insn: ['the C header has the instructions'],
    cmd_payload_function_id: ['funct7 above funct3; the C header has the instructions'],
    out_flags: [FLAGS_NOTE],
  };
  if (declaresOwnPorts(config.unit)) {
    const { inputs, outputs } = declaredPorts(config);
    for (const [side, ports] of Object.entries({ in: inputs, out: outputs })) {
      // Comments end with their line.
      const noteOf = (port: UnitPort): string =>
        contentText(port).replace(/\s+/g, ' ') + (port.holds === 'exceptions' ? `: ${FLAGS_NOTE}` : '');
      for (const port of ports) if (port.name !== 'last') notes[`${side}_${port.name}`] = [noteOf(port)];
    }
  }
  const hasLanes = packetLanes(config) !== undefined;
  const item = !hasLanes ? 'row' : config.unit.operations.includes('parse') ? 'character' : 'term';
  if (hasLanes) notes.in_keep = [`a bit for each ${item} that is there, the first lowest and with no gap`];
  if (config.unit.hasTables) {
    const counts = config.unit.packets && config.tagBits ? "; the tag of this transfer is the table's" : '';
    [notes.in_last, notes.out_last] = [[`ends a table${counts}`], ['ends a table']];
  }
  for (const each of fields) {
    const { name, port, lo, width } = each;
    if (hasLanes && isKeep(each)) {
      notes[port] = width > 1 ? [`a bit for each byte; there is a ${item} if all are set`] : (notes[name] ?? []);
      continue;
    }
    const field = `[${width > 1 ? `${lo + width - 1}:` : ''}${lo}] ${name.replace(/^(in|out)_/, '')}`;
    const ofField = isKeep(each)
      ? ['a bit for each byte; a lane holds a row if all its bytes are kept']
      : (notes[name] ?? []).map((note) => (each.firstCharacterLowest ? note.replace('on top', 'lowest') : note));
    notes[port] = [...(notes[port] ?? []), field + repeatText(each, item), ...ofField.map((note) => `  ${note}`)];
  }
  return notes;
}

/** Users' text in ASCII, behind a mark, so that no tool takes a comment of it for a directive. */
function quotedLines(text: string): string[] {
  const lines = text
    .trim()
    .replaceAll('\t', ' ')
    .split(/\r\n?|\n/);
  return lines.map((line) => `| ${line.trimEnd().replace(/[^ -~]|\\$/g, '?')}`);
}

export function headerOf(manifest: Manifest, config: DesignConfig): string[] {
  const notes = portNotes(manifest, config);
  const { format, digits } = manifest;
  const size = format ?? (digits === undefined ? [] : `${digits} digits`);
  const labelOf = ({ name, direction, width }: ManifestPort): string =>
    `${direction.padEnd(6)} ${name}${width > 1 ? `[${width - 1}:0]` : ''}`;
  const usualColumns = manifest.fields ? 28 : config.bus === 'cfu' ? 36 : 24;
  const labelColumns = manifest.columns
    ? Math.max(...manifest.ports.map((port) => labelOf(port).length))
    : usualColumns;
  return [
    'SPDX-License-Identifier: Apache-2.0',
    `Module ${manifest.module}: ${[config.unit.summary, size].flat().join(', ')}`,
    `Architecture ${manifest.arch}: ${config.architecture.summary}`,
    `Source: ${config.architecture.source}`,
    `Generator: declet ${VERSION}`,
    `Made by: ${madeBy(manifest, config)}`,
    ...(isQueryUnit(config.unit) ? ['', 'FILE.sql:', ...quotedLines(config.unit.plan.sql)] : []),
    '',
    `Latency: ${latencyText(manifest.latency)}. Cycles between inputs: at most ${manifest.interval}.`,
    '',
    ...manifest.ports.flatMap((port) =>
      (notes[port.name] ?? ['']).map((note, row) => `${(row === 0 ? labelOf(port) : '').padEnd(labelColumns)} ${note}`),
    ),
    '',
    'Names: X_s3 is X as stage 3 gets it from a register, X_n is X inverted, and X_part0 is the low end of a carry',
    `chain that is cut, with its carry on top.${isQueryUnit(config.unit) && !hasFloats(config.unit.plan) ? '' : ' Exponents are biased, and a BCD word has four bits a digit.'}`,
  ];
}
