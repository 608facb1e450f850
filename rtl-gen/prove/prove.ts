/** Proves what can be proved of a design's Verilog text: Yosys reads it, and CaDiCaL decides. */

import { type Design, generate } from '../design/generate.js';
import { dataPorts } from '../design/manifest.js';
import { catalogueUnitOf } from '../design/ports/declared.js';
import { type RunOptions, toolVersions } from '../flow/plan.js';
import { bundledYosys } from '../flow/tools.js';
import { PROVED_TAG_BITS } from '../hdl/handshake/stream.js';
import { UsageError } from '../support/errors.js';
import { readText } from '../support/files.js';
import { jobsOf } from '../support/jobs.js';
import { chooseName, integerIn } from '../support/values.js';
import { bcdAddUnit } from '../units/bcd-add/index.js';
import { namingFile } from '../verify/users-verilog.js';
import { bcdAddClaims } from './bcd-add.js';
import { type Claim, type Counterexample, type Findings, namingUnknowns } from './claim.js';
import { codecClaims, hasCodec } from './codec.js';
import { equivalenceClaim } from './equivalence.js';
import { type Compiled, compile, isPipeline, outputBits } from './operation.js';
import { OutOfTime, solverVersion } from './solver.js';
import { obstacleToStandard, standardClaims } from './standard/claims.js';
import { streamClaims } from './stream.js';

export const SUBJECTS = ['codec', 'sum', 'stream', 'equal', 'standard'] as const;
type Subject = (typeof SUBJECTS)[number];

export interface ProveOptions extends RunOptions {
  /** Any of `codec`, `sum`, `stream`, `equal` and `standard`. By default, all that the design has but `standard`. */
  readonly only?: readonly string[];
  /** Another architecture of the same unit, for `equal`. */
  readonly against?: string;
  /** Seconds for each claim. */
  readonly timeout?: number | string;
  /** How many cases of `standard` are proved at a time. By default, one for each core, up to 8. */
  readonly jobs?: number | string;
  /** The path of a Verilog file to prove in place of the generated text, with the same module name and ports. */
  readonly verilog?: string;
}

export interface ClaimReport extends Findings {
  readonly name: string;
  readonly statement: string;
  readonly verdict: 'proved' | 'refuted' | 'undecided';
  readonly seconds: number;
  readonly counterexample: Counterexample | null;
}

export interface ProveReport {
  /** Whether every claim is proved. */
  readonly ok: boolean;
  readonly module: string;
  readonly arch: string;
  readonly claims: readonly ClaimReport[];
  readonly tools: Readonly<Record<string, string>>;
}

export const DEFAULT_TIMEOUT = 600;
const MAX_DEFAULT_JOBS = 8;

/** Why a design has no claims on a subject, or false if it has. */
function obstacleTo(subject: Subject, design: Design, { against, verilog }: ProveOptions): string | false {
  const { config } = design;
  if (subject === 'codec') return !hasCodec(design) && 'the design has no DPD codec';
  if (subject === 'sum' && design.ports.inputs.some(({ holds }) => holds === 'signed-digits'))
    return 'that is for BCD ports';
  if (subject === 'sum')
    return (catalogueUnitOf(config) !== bcdAddUnit || !isPipeline(design)) && 'that is for bcd-add';
  if (subject === 'equal') return against === undefined && 'that needs --against';
  if (subject === 'standard') return obstacleToStandard(design);
  if (config.interface === 'bare' || config.bus) return 'the design has no stream ports';
  if (config.unit.packets) return 'the claims pair each input with an output, and this unit works on packets';
  const isUntagged = verilog !== undefined && (config.tagBits ?? 0) < PROVED_TAG_BITS;
  return isUntagged && `a file needs --tag ${PROVED_TAG_BITS} or more, to tell its operations apart`;
}

function subjectsOf(design: Design, options: ProveOptions): Subject[] {
  const asked = options.only?.map((name) => chooseName('subject', name, SUBJECTS));
  // `standard` can take hours, so it must be asked for.
  const isUsual = (subject: Subject): boolean => subject !== 'standard' && !obstacleTo(subject, design, options);
  const subjects = SUBJECTS.filter((subject) => asked?.includes(subject) ?? isUsual(subject));
  for (const subject of subjects) {
    const obstacle = obstacleTo(subject, design, options);
    if (obstacle) throw new UsageError(`cannot prove ${subject} of ${design.manifest.module}: ${obstacle}`);
  }
  if (options.against !== undefined && !subjects.includes('equal'))
    throw new UsageError('--against is for the subject equal, which --only leaves out');
  if (subjects.length > 0) return subjects;
  const reasons = SUBJECTS.map(
    (subject) => `${subject}: ${obstacleTo(subject, design, options) || 'that needs --only'}`,
  );
  throw new UsageError(`there is nothing to prove of ${design.manifest.module} (${reasons.join('; ')})`);
}

/** The other architecture with the same ports. Its own options are left at their defaults. */
function rivalOf(design: Design, arch: string): Design {
  const { config, manifest } = design;
  const options = Object.entries(manifest.options).filter(([key]) => !(key in config.own));
  const rival = generate({ ...Object.fromEntries(options), unit: manifest.unit, arch }, { units: [config.unit] });
  const portsOf = (other: Design): string =>
    JSON.stringify([
      other.manifest.operations,
      dataPorts(other.manifest, 'input'),
      dataPorts(other.manifest, 'output'),
    ]);
  if (portsOf(rival) !== portsOf(design))
    throw new UsageError(`${manifest.arch} and ${rival.manifest.arch} differ in their ports or operations`);
  return rival;
}

async function claimsOf(design: Design, options: ProveOptions, jobs: number): Promise<Claim[]> {
  const { config, manifest } = design;
  const subjects = subjectsOf(design, options);
  if (subjects.includes('equal') && (!config.format || !isPipeline(design)))
    throw new UsageError('--against compares floating-point pipelines: no integer core, iterative unit or bus');
  const rival = options.against === undefined ? undefined : rivalOf(design, options.against);
  const claims = subjects.includes('codec') ? await codecClaims(design, options) : [];
  let reading: Promise<Compiled> | undefined;
  const compiled = (): Promise<Compiled> => {
    reading ??= compile(design, options);
    return reading;
  };
  const add = (subject: Compiled, claimsOn: (subject: Compiled) => Claim[]): void => {
    claims.push(...namingUnknowns(claimsOn(subject), subject.netlist, outputBits(subject)));
  };
  if (subjects.includes('sum')) add(await compiled(), bcdAddClaims);
  if (subjects.includes('stream')) {
    const tagged = (): Design => generate({ ...manifest.options, tag: PROVED_TAG_BITS }, { units: [config.unit] });
    add(await ((config.tagBits ?? 0) < PROVED_TAG_BITS ? compile(tagged(), options) : compiled()), streamClaims);
  }
  if (rival) {
    const [ours, theirs] = [await compiled(), await compile(rival, options)];
    add(ours, () => [equivalenceClaim(ours, theirs, (text) => options.progress?.detail(text))]);
  }
  if (subjects.includes('standard')) add(await compiled(), (ours) => standardClaims(ours, { ...options, jobs }));
  return claims;
}

async function decide(
  { name, statement, refute, findings }: Claim,
  seconds: number,
  options: RunOptions,
): Promise<ClaimReport> {
  options.progress?.step(`Proving that ${statement}`);
  const started = performance.now();
  const outcome = await refute({ deadline: started + 1000 * seconds, signal: options.signal }).then(
    (found) => ({ verdict: found ? 'refuted' : 'proved', counterexample: found ?? null }) as const,
    (error: unknown) => {
      if (!(error instanceof OutOfTime)) throw error;
      return { verdict: 'undecided', counterexample: null } as const;
    },
  );
  const taken = Math.round(performance.now() - started) / 1000;
  return { name, statement, ...outcome, seconds: taken, ...findings?.(outcome.counterexample ?? undefined) };
}

export async function prove(generated: Design, options: ProveOptions = {}): Promise<ProveReport> {
  const seconds = integerIn('--timeout', options.timeout ?? DEFAULT_TIMEOUT, 1, 1e6);
  const jobs = jobsOf(options.jobs, MAX_DEFAULT_JOBS);
  const design = options.verilog === undefined ? generated : { ...generated, verilog: await readText(options.verilog) };
  const claims: ClaimReport[] = [];
  try {
    for (const claim of await claimsOf(design, options, jobs)) claims.push(await decide(claim, seconds, options));
  } catch (error) {
    throw namingFile(error, options.verilog, design.verilog);
  }
  return {
    ok: claims.every(({ verdict }) => verdict === 'proved'),
    module: design.manifest.module,
    arch: design.manifest.arch,
    claims,
    tools: { ...toolVersions(bundledYosys()), cadical: await solverVersion() },
  };
}
