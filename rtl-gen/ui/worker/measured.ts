/** The manual's measurements, by the design that each was taken of. */
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils';
import type { Design } from '../../design/generate.js';
import { logicText } from '../../design/logic-text.js';

/** A figure that was not taken is left out. */
export interface Measured {
  readonly luts?: number;
  readonly ffs?: number;
  readonly dsps?: number;
  readonly brams?: number;
  readonly mhz?: number;
  readonly fits?: false;
  readonly seeds?: readonly number[];
  readonly tools?: Readonly<Record<string, string>>;
}

/** A row of `docs/measurements.json`. */
export interface MeasuredRow extends Measured {
  readonly of: { readonly speed?: number; readonly board?: string; readonly gates?: boolean; readonly lut6?: boolean };
  readonly options?: { readonly device?: string; readonly dsp?: unknown };
  readonly verilogSha256?: string;
}

/** Of the rows that measure this logic alone, on this device, the one that says most. */
export function measuredOf({ verilog, manifest, config }: Design, rows: readonly MeasuredRow[]): Measured | undefined {
  const hash = bytesToHex(sha256(utf8ToBytes(logicText(verilog))));
  const { name, part } = config.device;
  const matching = rows.filter(
    ({ of, options, verilogSha256 }) =>
      verilogSha256 === hash &&
      options?.device === name &&
      options.dsp === manifest.options.dsp &&
      (of.speed ?? part.speed) === part.speed &&
      !(of.board || of.gates || of.lut6),
  );
  const worth = ({ seeds = [] }: MeasuredRow): number => seeds.length;
  return matching.toSorted((a, b) => worth(b) - worth(a))[0];
}
