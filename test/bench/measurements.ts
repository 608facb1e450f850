/** The data file that holds every measurement in the manual. */
import { readFileSync } from 'node:fs';
import type { DesignOptions } from '../../rtl-gen/design/options/config.js';
import type { Profile } from '../../rtl-gen/hdl/estimate/profile.js';
import { sha256 } from '../../rtl-gen/support/digest.js';
import { packagePath, writeFiles } from '../../rtl-gen/support/files.js';

/** A design to measure: its options, and how. By default that is `synth`, with seed 1. */
export interface Point extends DesignOptions {
  /** False if its area is enough. */
  route?: boolean;
  /** The clock rate is the median of this many seeds. */
  seeds?: number;
  /** An ECP5's speed grade, if not 8. */
  speed?: number;
  /** Maps to the gates of `synth --gates`, to a library's cells under every script, or to LUT6s, and not to the device. */
  gates?: boolean | 'osu018';
  lut6?: boolean;
  /** Builds a whole bitstream for this board. */
  board?: string;
}

/** Figures that are of no design of ours, and so never stale. They are taken again when `ONLY` has their name. */
export interface Other {
  other: string;
  take?: () => Promise<{ values: object; tools?: Record<string, string> }>;
}

export type Request = Point | Other;

/** A figure that was not taken is left out. */
export interface Measurement {
  /** What was asked for. */
  of: Request;
  /** The manifest's, which leave no default open. */
  options?: DesignOptions;
  /** The figures hold for as long as this stays the same. */
  logicSha256?: string;
  /** A record of the very text that was measured. */
  verilogSha256?: string;
  tools?: Record<string, string>;
  placerArgs?: readonly string[];
  latency?: { min: number; max: number };
  interval?: number;
  luts?: number;
  ffs?: number;
  dsps?: number;
  brams?: number;
  /** Logic cells of a whole iCE40 bitstream. */
  cells?: number;
  /** A hash of the script that synthesised a whole bitstream. */
  boardRecipe?: string;
  seeds?: number[];
  mhzBySeed?: number[];
  mhz?: number;
  fits?: false;
  nand2?: number;
  fo4?: number;
  /** In a library's cells: NAND2 and ns, by script. */
  byScript?: Record<string, [nand2: number, ns: number]>;
  /** A hash of the library and the scripts that gave those. */
  gateRecipe?: string;
  lut6?: number;
  values?: object;
  /** What the estimates are worked out from. */
  profile?: Profile;
}

const FILE = 'measurements.json';

/** A request, less what does not tell one design from another. */
export function subjectOf({ route, seeds, take, ...subject }: Request) {
  return subject;
}

export function keyOf(request: Request) {
  const entries = Object.entries(subjectOf(request)).filter(([, value]) => value !== undefined);
  const lead = (name) => ['other', 'unit', 'format', 'digits'].includes(name);
  entries.sort(([a], [b]) => lead(b) - lead(a) || (lead(a) ? b.localeCompare(a, 'en') : a.localeCompare(b, 'en')));
  return entries.map(([name, value]) => (lead(name) ? value : `${name}=${value}`)).join(' ');
}

/** Comments and layout do not count. */
export function verilogHash(verilog: string) {
  return sha256(
    verilog
      .replace(/\/\/.*|\/\*[\s\S]*?\*\//g, '')
      .replace(/\s+/g, ' ')
      .trim(),
  );
}

export function readMeasurements(): Map<string, Measurement> {
  const { schema, measurements } = JSON.parse(readFileSync(packagePath('docs', FILE), 'utf8'));
  if (schema !== 1) throw new Error(`${FILE} has schema ${schema}, not 1`);
  return new Map(measurements.map((row) => [keyOf(row.of), row]));
}

/** One a line and sorted, so that a change shows as its own lines. */
export function writeMeasurements(rows: Map<string, Measurement>) {
  const lines = [...rows.keys()].sort().map((key) => JSON.stringify(rows.get(key)));
  return writeFiles(packagePath('docs'), { [FILE]: `{"schema": 1, "measurements": [\n${lines.join(',\n')}\n]}\n` });
}
