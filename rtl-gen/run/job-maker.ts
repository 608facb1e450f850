/** How a design reads rows, and which kind of job answers them. */
import { optionsAmong } from '../architecture/options.js';
import { DECIMAL_MARK } from '../architecture/packet-options.js';
import type { Design } from '../design/generate.js';
import { UsageError } from '../support/errors.js';
import { chooseName } from '../support/values.js';
import { isQueryUnit, LANES } from '../units/query/index.js';
import { type ConventionOptions, Conventions } from './csv/conventions.js';
import type { JobMaker } from './job.js';
import { OUTPUT_NOTATIONS } from './port-text.js';
import { type QueryRun, queryJobMaker } from './query-job.js';
import { unitJobMaker } from './unit-job.js';

export function conventionsFor({ config }: Design, options: ConventionOptions = {}): Conventions {
  const ownMark = optionsAmong(config.architecture, config.own)(DECIMAL_MARK);
  return new Conventions({ ...options, decimalMark: options.decimalMark ?? (ownMark || undefined) });
}

export function jobMakerFor(
  design: Design,
  notationName: string | undefined,
  conventions: Conventions,
  more: Pick<QueryRun, 'isSimulated' | 'warn'>,
): JobMaker {
  const { unit, own, rounding: mode = 0 } = design.config;
  const asked = notationName === undefined ? undefined : chooseName('notation', notationName, OUTPUT_NOTATIONS);
  if (!isQueryUnit(unit)) return unitJobMaker(design, asked, conventions);
  const notation = asked ?? 'plain';
  if (notation !== 'plain' && !unit.plan.results.some(({ type }) => type.format))
    throw new UsageError(`a query's exact numbers are always plain, so this one cannot have --notation ${notation}`);
  return queryJobMaker({ plan: unit.plan, lanes: LANES.parse(own.lanes), mode, notation, ...more }, conventions);
}
