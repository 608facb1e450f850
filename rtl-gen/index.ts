/** The package's API. Each command of `declet` is a thin layer over one of these functions. */

export { type BundleOptions, writeBundle } from './bundle/index.js';
export { type CalcOptions, type CalcReport, calculate } from './calc/calculate.js';
export type { DesignOptions } from './design/config.js';
export { extendUnit } from './design/extend.js';
export { type Design, type GenerateOptions, generate, writeDesign } from './design/generate.js';
export type { Manifest } from './design/manifest.js';
export { boardNames } from './flow/boards.js';
export { type BuildOptions, type BuildReport, build } from './flow/build.js';
export type { Progress, RunOptions } from './flow/plan.js';
export { type SynthOptions, type SynthReport, synthesise } from './flow/synth.js';
export {
  Flag,
  FORMATS,
  type Format,
  flagNames,
  IEEE_FORMATS,
  type IeeeFormat,
  Rounding,
  type RoundingMode,
} from './formats/index.js';
export type { Identity, Link } from './host/client.js';
export { connect, type SerialOptions } from './host/serial.js';
export type { Result } from './model/format-model.js';
export { compute, convert, fromText, toText } from './model/index.js';
export { type ClaimReport, type ProveOptions, type ProveReport, prove } from './prove/prove.js';
export { proveSuite } from './prove/suite.js';
export { DesignError, UsageError } from './support/errors.js';
export { type Results, type Row, readResults } from './sweep/results.js';
export { type SweepOptions, type SweepReport, sweep } from './sweep/sweep.js';
export {
  type Architecture,
  type BuildContext,
  choiceOption,
  type FloatArchitecture,
  type Hardware,
  type Inputs,
  type IntegerArchitecture,
  integerOption,
  type Option,
  switchOption,
  type Unit,
} from './units/architecture.js';
export { type CatalogueEntry, list } from './units/catalogue.js';
export type { Mismatch } from './verify/mismatch.js';
export { type BoardVerifyOptions, verifyBoard } from './verify/on-board.js';
export type { Oracle, TestCase } from './verify/oracles/oracle.js';
export { type Request, type SimulatedUnit, type SimulateOptions, simulate } from './verify/simulate.js';
export { type VerifyOptions, type VerifyReport, verify } from './verify/verify.js';
