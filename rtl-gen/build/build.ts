/** From options and a board to a bitstream. */

import { join, resolve } from 'node:path';
import { designFiles } from '../design/files.js';
import { type Design, type GenerateOptions, generate } from '../design/generate.js';
import type { DesignOptions } from '../design/options/config.js';
import { withQueryRead } from '../design/options/query-file.js';
import { boardTop } from '../flow/board-top.js';
import { type Board, type BoardName, type LoadTarget, loadBoard } from '../flow/boards.js';
import { clockFor, fastestMHz } from '../flow/clock.js';
import { deepenUntilMet } from '../flow/deepen.js';
import { flash, loaderCommand, requireLoader } from '../flow/loader.js';
import { type OwnTop, ownTop } from '../flow/own-top/index.js';
import { runPlan, ToolError } from '../flow/plan.js';
import { placeAndRoute, ROUTED, type Routed, type RouteOptions } from '../flow/route.js';
import { routingTool } from '../flow/routing-tools.js';
import { reportOf, type SynthReport } from '../flow/synth.js';
import { quoted, UsageError } from '../support/errors.js';
import { writeFiles } from '../support/files.js';
import type { Suggested } from '../support/values.js';
import { familyOf, isGeneric, notForGeneric } from '../targets/index.js';
import { chooseDevice } from '../targets/names.js';
import type { VerifyOptions } from '../verify/verify.js';
import { leanFormOf } from './lean-form.js';
import { checkNetlist } from './netlist-check.js';
import { type BoardNetlist, isNearMiss, mergedNetlist, netlistAround, usersNetlist } from './netlists.js';

export interface BuildOptions extends RouteOptions, Pick<GenerateOptions, 'units'>, Pick<VerifyOptions, 'oracle'> {
  /** The name of one of ours, or the path of a board file. */
  readonly board: Suggested<BoardName>;
  /** A top level of your own, in place of the serial link: Verilog, and its memory images and constraints. */
  readonly top?: string | readonly string[];
  /** The serial link's rate, 115,200 by default, or the parameter `BAUD` of your own top level. */
  readonly baud?: number | string;
  /** False to run no cases on the unit's netlist. */
  readonly netlistCheck?: boolean;
  /** Whether to load the bitstream onto the board. */
  readonly flash?: boolean;
  /** `out` by default. */
  readonly out?: string;
}

/** The area is that of the whole bitstream, link included. */
export interface BuildReport extends SynthReport {
  readonly board: string;
  /** The module of your own top level, or null for the serial link. */
  readonly top: string | null;
  /** What the unit runs at, which is the PLL's nearest to the rate asked for. */
  readonly clockMHz: number;
  readonly baud: number;
  readonly bitstream: string;
  /** The cases that passed on the unit's netlist: the one that was `placed`, or one made of the unit `alone`. Null for none. */
  readonly netlistCases: number;
  readonly netlistChecked: 'placed' | 'alone' | null;
  /** The command that loads the bitstream, and whether it was run. */
  readonly loadCommand: string;
  readonly flashed: boolean;
  /** Whether that command overwrites `flash`, or loads `sram` until power-off. Null if the board's file does not say. */
  readonly loadsTo: LoadTarget | null;
  /** From the board's file: what to do before a load, its usual serial port, and what else a user should know. */
  readonly beforeLoading: string | null;
  readonly serialPort: string | null;
  readonly note: string | null;
  /** Every file that was written, the bitstream among them. */
  readonly files: readonly string[];
}

interface Attempt {
  readonly design: Design;
  readonly top: Pick<OwnTop, 'module' | 'verilog' | 'baud'>;
  readonly netlist: BoardNetlist;
  readonly routed: Routed;
}

/** From this, nextpnr works out the PLL's rate for itself and checks its settings. */
function oscillatorRate({ device, oscillatorMHz }: Board): string {
  return familyOf(device).constraints.rate('oscillator', oscillatorMHz);
}

/** Only nextpnr knows the packages and their pins. What it says of them is about the board's files, not the design. */
function boardFault({ log }: ToolError, board: Board, own: OwnTop | undefined): UsageError | undefined {
  const complaint = /^ERROR: (.*)/m.exec(log)?.[1] ?? '';
  if (/unsupported package/i.test(complaint)) return board.errorAt('package', `nextpnr says: ${complaint}`);
  if (!/\b(pin|pcf|lpf|on line|io_?type|pll)\b|\$(sb|tr)_io/i.test(complaint)) return undefined;
  if (own) return new UsageError(`of the pins of ${own.name} on ${board.name}, nextpnr says: ${complaint}`);
  return board.errorAt('constraints', `nextpnr says: ${complaint}`);
}

/** What does not fit or misses its clock is then the whole of the user's design. */
function namedAfter(own: OwnTop | undefined, design: Design): Design {
  return own
    ? { ...design, manifest: { ...design.manifest, module: `${own.name} with ${design.manifest.module}` } }
    : design;
}

/** Throws a DesignError, and writes nothing, if the design does not fit, misses its clock or is synthesised wrongly. */
export async function build(designOptions: DesignOptions, options: BuildOptions): Promise<BuildReport> {
  const asked = designOptions.device === undefined ? undefined : chooseDevice(designOptions.device);
  if (asked && isGeneric(asked)) throw notForGeneric('build', 'take the Verilog from gen to your own tools');
  const board = await loadBoard(options.board);
  const { device } = board;
  if (asked && asked !== device) {
    throw new UsageError(
      `the ${board.name} board has the device ${device.name}, not ${designOptions.device}; leave out --device`,
    );
  }
  if (options.flash) requireLoader(board);
  if (options.flash && board.beforeLoading) options.progress?.step(`Before loading: ${board.beforeLoading}`);
  const clock = clockFor(board, options.clockMHz);
  const clockMHz = Math.max(fastestMHz(board, clock), options.clockMHz ?? 0);
  const given = { ...(await withQueryRead(designOptions)), device: device.name };
  const make = (changes: Partial<DesignOptions> = {}): Design =>
    generate({ ...given, ...changes }, { clockMHz, speed: board.part.speed, units: options.units });
  const first = make();
  const stem = `${first.manifest.module}.${board.name}`;
  const [out, ownPaths] = [options.out ?? 'out', options.top === undefined ? undefined : [options.top].flat()];
  const own = ownPaths && (await ownTop(ownPaths, first.manifest.module, { board, clock }, options));
  // The link's top level is a good start for one's own, so this must not take its place.
  const topName = own ? `${stem}.shell.v` : `${stem}.v`;
  const written = [topName, ...Object.keys(designFiles(first))].map((name) => resolve(join(out, name)));
  const atRisk = ownPaths?.find((path) => written.includes(resolve(path)));
  if (atRisk) throw new UsageError(`build would overwrite ${quoted(atRisk)}; give another --out`);
  const pins = board.pins + (own?.files.pins ?? '');
  const needsRate = (clock.pll || own) && !board.internalOscillator;
  const placement = { part: board.part, pins: needsRate ? `${pins}\n${oscillatorRate(board)}\n` : pins };
  const attempt = async (design: Design, synthesise = netlistAround): Promise<Attempt> => {
    const top = own ?? boardTop(design, board, { clock, baud: options.baud });
    const netlist = await (own ? usersNetlist(design, own, options) : synthesise(design, top, options));
    // Said at once, since a net with two drivers may stop nextpnr.
    netlist.warnings.forEach(warn);
    const routed = await placeAndRoute(namedAfter(own, design), netlist, placement, { ...options, clockMHz }).catch(
      (error: unknown) => {
        throw (error instanceof ToolError && boardFault(error, board, own)) || error;
      },
    );
    return { design, top, netlist, routed };
  };
  const warnings: string[] = [];
  const warn = (message: string): void => {
    if (warnings.includes(message)) return;
    warnings.push(message);
    options.progress?.warn?.(message);
  };
  [...first.warnings, ...(own?.warnings ?? [])].forEach(warn);
  const fitted = (start: Design): Promise<{ result: Attempt }> =>
    deepenUntilMet(start, clockMHz, attempt, warn).catch((error: unknown) => {
      if (own || !isNearMiss(error, clockMHz)) throw error;
      return deepenUntilMet(start, clockMHz, (design) => attempt(design, mergedNetlist), warn);
    });
  const { result } = await fitted(first).catch((error: unknown) => {
    const lean = isNearMiss(error, clockMHz) && leanFormOf(first, make);
    if (!lean) throw error;
    warn(
      `the published form of ${first.manifest.module} just misses the size or the clock of ${board.name}; trying --mapping lean`,
    );
    return fitted(lean);
  });
  const { design, top, netlist, routed } = result;
  const netlistCases = options.netlistCheck === false ? 0 : await checkNetlist(design, netlist.unitJson, options, warn);
  const family = familyOf(device);
  const packer = await routingTool(family, family.routing.packer, options);
  const packed = await runPlan(
    {
      files: { [ROUTED]: await routed.products.bytes(ROUTED) },
      steps: [
        {
          label: 'Packing the bitstream',
          tool: packer,
          args: [...(board.compress ? ['--compress'] : []), ROUTED, 'bitstream'],
        },
      ],
      products: ['bitstream'],
    },
    options,
  );

  const [bitstream = '', ...others] = await writeFiles(out, {
    [`${stem}.${family.routing.bitstreamExtension}`]: await packed.bytes('bitstream'),
    [topName]: top.verilog,
    ...designFiles(design),
  });
  const report = reportOf(design, netlist.area, routed, [netlist.tool, packer]);
  if (options.flash) await flash(board, bitstream, options);
  return {
    ...report,
    warnings,
    board: board.name,
    top: own?.name ?? null,
    clockMHz: clock.mhz,
    baud: top.baud,
    bitstream,
    netlistCases,
    netlistChecked: netlistCases === 0 ? null : netlist.isUnitPlaced ? 'placed' : 'alone',
    loadCommand: loaderCommand(board, bitstream),
    flashed: Boolean(options.flash),
    loadsTo: board.loadsTo ?? null,
    beforeLoading: board.beforeLoading ?? null,
    serialPort: board.serialPort ?? null,
    note: board.note ?? null,
    files: [bitstream, ...others],
  };
}
