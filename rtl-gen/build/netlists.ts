/** The three ways to a board's netlist. Each also gives the netlist of the unit that `build` then checks. */
import type { Design } from '../design/generate.js';
import type { BoardTop } from '../flow/board-top.js';
import { inUsersTerms } from '../flow/own-top/files.js';
import type { OwnTop } from '../flow/own-top/index.js';
import { type RunOptions, ToolError } from '../flow/plan.js';
import { FitError, TimingError } from '../flow/route.js';
import {
  type Netlist,
  synthesiseAround,
  synthesiseNetlist,
  synthesiseUnit,
  synthesiseUsers,
} from '../flow/synthesis.js';
import { UsageError } from '../support/errors.js';

export interface BoardNetlist extends Netlist {
  /** Yosys's JSON with the unit's module in it. */
  readonly unitJson: Uint8Array;
  /** Whether its cells are those of the board's netlist, and not of the unit synthesised again by itself. */
  readonly isUnitPlaced: boolean;
  readonly warnings: readonly string[];
}

type Top = Pick<BoardTop, 'module' | 'verilog'>;

/** The serial link around the unit, which stays as it is when synthesised by itself. */
export async function netlistAround(design: Design, top: Top, options: RunOptions): Promise<BoardNetlist> {
  return { ...(await synthesiseAround(design, top, options)), isUnitPlaced: true, warnings: [] };
}

/** How far from fitting, or from its clock, a design may be for `mergedNetlist` or its lean form to be worth a try. */
const NEAR_MISS = 1.1;

export function isNearMiss(error: unknown, clockMHz: number): boolean {
  if (error instanceof FitError) return error.share <= NEAR_MISS;
  return error instanceof TimingError && error.fmaxMHz * NEAR_MISS >= clockMHz;
}

/** The link and the unit optimised as one, which may save the last few cells or nanoseconds. */
export async function mergedNetlist(design: Design, top: Top, options: RunOptions): Promise<BoardNetlist> {
  const sources = { 'unit.v': design.verilog, 'top.v': top.verilog };
  const netlist = await synthesiseNetlist(sources, top.module, design.config, options);
  return { ...netlist, unitJson: (await synthesiseUnit(design, options)).json, isUnitPlaced: false, warnings: [] };
}

/** A user's top level is optimised as one with the unit, since it may tie the unit's inputs or leave its outputs open. */
export async function usersNetlist(design: Design, own: OwnTop, options: RunOptions): Promise<BoardNetlist> {
  const { files, module, verilog } = own;
  const inTheirTerms = (message: string): string => inUsersTerms(message, files, design.manifest.module);
  // The user's files come last, so that their compiler directives cannot reach ours.
  const sources = { 'declet-unit.v': design.verilog, 'declet-shell.v': verilog, ...files.sources };
  const netlist = await synthesiseUsers({ sources, data: files.data }, module, design, options).catch(
    (cause: unknown) => {
      throw cause instanceof ToolError ? new UsageError(inTheirTerms(cause.message), { cause }) : cause;
    },
  );
  const { json: unitJson } = await synthesiseUnit(design, options);
  return { ...netlist, unitJson, isUnitPlaced: false, warnings: netlist.warnings.map(inTheirTerms) };
}
