/** Takes a measurement, and tells whether one still holds. */

import { draftOf } from '../../rtl-gen/design/generate.js';
import { logicHash } from '../../rtl-gen/design/logic-hash.js';
import { loadBoard } from '../../rtl-gen/flow/boards.js';
import { countGates, countLut6, gateRecipe } from '../../rtl-gen/flow/gates.js';
import { toolVersions } from '../../rtl-gen/flow/plan.js';
import { FitError } from '../../rtl-gen/flow/route.js';
import { routingTool } from '../../rtl-gen/flow/routing-tools.js';
import { scriptAround } from '../../rtl-gen/flow/synthesis.js';
import { bundledYosys } from '../../rtl-gen/flow/tools.js';
import { build, type Design, generate, readQuery, synthesise } from '../../rtl-gen/index.js';
import { sha256 } from '../../rtl-gen/support/digest.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { familyOf } from '../../rtl-gen/targets/index.js';
import { UNITS } from '../../rtl-gen/units/catalogue.js';
import { cellFigures, libraryRecipe } from './cells.js';
import { PARTS } from './claims/parts.js';
import { type Measurement, type Point, subjectOf, verilogHash } from './measurements.js';

const PINNED = { tools: 'bundled' };

const recipeOf = ({ gates }: Point, design: Design) =>
  sha256(gates === true ? gateRecipe(design) : libraryRecipe(design)).slice(0, 16);
const boardRecipeOf = ({ config }: Design) => sha256(scriptAround(config, 'unit', 'top').join('\n')).slice(0, 16);

export async function designOf({ route, seeds, speed, gates, lut6, board, ...options }: Point) {
  if (options.unit.endsWith('.sql')) Object.assign(options, await readQuery(packagePath(options.unit)));
  if (!board) return generate(options, { speed, units: [...UNITS, ...PARTS] });
  const { device, part, oscillatorMHz } = await loadBoard(board);
  return generate({ ...options, device: device.name }, { speed: part.speed, clockMHz: oscillatorMHz });
}

function seedsOf({ route = true, gates, lut6, seeds = 1 }: Point) {
  return Array.from({ length: route && !gates && !lut6 ? seeds : 0 }, (_, index) => index + 1);
}

/** Whether it has all that is asked for, however old. */
export function answers(row: Measurement | undefined, point: Point) {
  return (
    row !== undefined && ('other' in point || row.fits === false || (row.seeds ?? []).length >= seedsOf(point).length)
  );
}

/** Why it no longer describes the design, if it does not. */
export async function whyStale(row: Measurement, design: Design) {
  const { config } = design;
  if (row.logicSha256 !== logicHash(design)) return 'its logic has changed';
  if (row.of.board && row.boardRecipe !== boardRecipeOf(design)) return 'the synthesis of bitstreams has changed';
  if (row.of.gates && row.gateRecipe !== recipeOf(row.of, design)) return 'the mapping to gates has changed';
  const family = row.seeds && familyOf(config.device);
  if (row.seeds && String(row.placerArgs) !== String(family.routing.placerArgs))
    return "the placer's settings have changed";
  const tools = toolVersions(
    bundledYosys(),
    ...(row.seeds ? [await routingTool(family, family.routing.nextpnr, PINNED)] : []),
  );
  const changed = Object.keys(tools).find((name) => tools[name] !== row.tools[name]);
  return changed && `${changed} has changed`;
}

const areaOf = ({ luts, ffs, dsps, brams, tools }) => ({ luts, ffs, dsps, brams, tools });

function routedFigures({ config }: Design, reports) {
  const mhzBySeed = reports.map(({ fmaxMHz }) => fmaxMHz);
  return {
    ...areaOf(reports[0]),
    placerArgs: familyOf(config.device).routing.placerArgs,
    seeds: reports.map(({ seed }) => seed),
    ...(reports.length > 1 && { mhzBySeed }),
    mhz: mhzBySeed.toSorted((a, b) => a - b)[(reports.length - 1) >> 1],
  };
}

async function figuresOf(point: Point, design: Design) {
  if (point.gates) {
    const figures = point.gates === true ? await countGates(design) : await cellFigures(design);
    return { tools: toolVersions(bundledYosys()), ...figures, gateRecipe: recipeOf(point, design) };
  }
  if (point.lut6) {
    const { luts, ffs, dsps, brams } = await countLut6(design, PINNED);
    return { lut6: luts, ffs, dsps, brams, tools: toolVersions(bundledYosys()) };
  }
  if (point.board) {
    const options = { ...PINNED, board: point.board, out: 'out/bench' };
    const report = await build(design.manifest.options, options);
    return {
      ...routedFigures(design, [report]),
      cells: report.utilisation['logic cells']?.used,
      boardRecipe: boardRecipeOf(design),
    };
  }
  const area = areaOf(await synthesise(design, { ...PINNED, route: false }));
  const reports = [];
  try {
    for (const seed of seedsOf(point)) reports.push(await synthesise(design, { ...PINNED, seed }));
  } catch (error) {
    if (error instanceof FitError) return { ...area, fits: false };
    throw error;
  }
  return reports.length > 0 ? routedFigures(design, reports) : area;
}

/** What a measurement takes from the generator and not from a tool. */
export function described(point: Point, design: Design): Measurement {
  const { options, latency, interval } = design.manifest;
  const profile = point.gates || point.lut6 || point.board ? undefined : draftOf(design).profile;
  return { of: subjectOf(point), options, logicSha256: logicHash(design), latency, interval, profile };
}

export async function measure(point: Point, design: Design): Promise<Measurement> {
  return {
    ...described(point, design),
    verilogSha256: verilogHash(design.verilog),
    ...(await figuresOf(point, design)),
  };
}
