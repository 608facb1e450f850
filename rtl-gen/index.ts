/** The package's API. Each command of `declet` is a thin layer over one of these functions. */

export { type BuildOptions, type BuildReport, build } from './build/build.js';
export { type BundleOptions, writeBundle } from './bundle/index.js';
export { type CalcOptions, type CalcReport, calculate } from './calc/calculate.js';
export * from './core.js';
export { type ExplainedExpression, type Explanation, explainQuery } from './design/explain-query.js';
export type { WriteOptions } from './design/files.js';
export { readQuery } from './design/options/query-file.js';
export { writeDesign } from './design/write.js';
export { boardNames } from './flow/boards.js';
export { type CacheReport, clearCache, inspectCache } from './flow/cache/inspect.js';
export type { CacheOptions } from './flow/cache/work-folders.js';
export { type CellOptions, type CellReport, synthesiseCells } from './flow/cells/index.js';
export { type DoctorReport, doctor, type ToolReport } from './flow/doctor.js';
export type { Progress, RunOptions } from './flow/plan.js';
export { type SynthOptions, type SynthReport, synthesise } from './flow/synth.js';
export type { Link } from './host/client.js';
export type { Identity } from './host/identity.js';
export { connect, type SerialOptions } from './host/serial.js';
export type { TransferOptions, Transferred } from './host/session.js';
export { type ClaimReport, type ProveOptions, type ProveReport, prove } from './prove/prove.js';
export { proveSuite } from './prove/suite.js';
export { loadSqlParser } from './query/load-parser.js';
export { QueryError } from './query/sql/source.js';
export type { RowSource } from './run/input.js';
export type { OutputColumn, OutputRow } from './run/job.js';
export { type BoardRowsOptions, runBoard } from './run/on-board.js';
export { type Answers, csvText } from './run/output.js';
export type { PortTransfer } from './run/port-transfers.js';
export { type RowsOptions, run } from './run/run.js';
export {
  type QueryAnswer,
  type QueryRow,
  type QueryValue,
  type SimulatedQuery,
  simulateQuery,
} from './run/simulate-query.js';
export { type Results, type Row, readResults } from './sweep/results.js';
export { type SweepOptions, type SweepReport, sweep } from './sweep/sweep.js';
export { type PageServer, type ServeOptions, servePage } from './ui/serve.js';
export { writePage } from './ui/site.js';
export type { Mismatch } from './verify/mismatch.js';
export { type BoardVerifyOptions, verifyBoard } from './verify/on-board.js';
export type { Oracle, TestCase } from './verify/oracles/oracle.js';
export type { Answer, NamedRequest, Request, TextRequest } from './verify/requests.js';
export { type SimulatedUnit, type SimulateOptions, simulate } from './verify/simulate.js';
export { type VerifyOptions, type VerifyReport, verify } from './verify/verify.js';
