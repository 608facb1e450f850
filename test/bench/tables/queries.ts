/** The example queries, each at the depth that `--freq` picks, and beside programs that compute the same. */
import { count, designTable, inText } from '../design-table.js';
import { table } from '../markdown.js';
import { QUERY_PROGRAMS } from '../queries-timing.js';

const pointOf = (query, lanes, freq) => ({ unit: `examples/${query}.sql`, lanes, freq, device: 'ecp5-85k', seeds: 3 });

const [TELCO, REVENUE] = [
  [pointOf('telco', 1, 160), pointOf('telco', 8, 160)],
  [pointOf('revenue', 1, 170), pointOf('revenue', 8, 150)],
];
const PRICING = [pointOf('pricing', 1, 130), { ...pointOf('pricing', 2, 130), seeds: 1 }];
const OTHERS = [pointOf('vwap', 1, 130), { ...pointOf('decfloat', 1, 110), seeds: 1 }];
export const QUERIES = [...TELCO, ...REVENUE, pointOf('risk', 1, 160), ...PRICING, ...OTHERS];
/** Of the columns that each reads. */
const ROW_BITS = { telco: 32, revenue: 3 * 64 + 32 };

function rates([{ values }, ...rows]) {
  const cells = Object.entries(ROW_BITS).map(([query, bits], index) => {
    const ours = rows.slice(2 * index, 2 * index + 2).map(({ of, mhz }) => of.lanes * mhz);
    const programs = ['intel', 'duckdb', 'integers'].map((name) => values[`${query} ${name}`]);
    return [
      query,
      ...[...programs, ...ours].map((rate) => count(Math.round(rate))),
      Math.round((ours[1] * bits) / 1000),
    ];
  });
  return table(
    ['Query', "Intel's library", 'DuckDB', 'C on integers', 'One lane', 'Eight lanes', 'Gbit/s into eight lanes'],
    cells,
  );
}

export default {
  'query-sizes': designTable(QUERIES),
  'query-rates': { requests: [QUERY_PROGRAMS, ...TELCO, ...REVENUE], write: rates },
  'query-pricing': inText([QUERY_PROGRAMS, ...PRICING], ({ values }, ...ours) => {
    const [one, two] = ours.map(({ of, mhz }) => count(Math.round(of.lanes * mhz)));
    return `DuckDB takes ${count(Math.round(values['pricing duckdb']))}, one lane ${one}, and two lanes ${two}`;
  }),
  'query-programs': inText(
    [QUERY_PROGRAMS],
    ({ tools }) =>
      `one core (${tools.cpu}), with ${tools.compiler} at \`-O3 -march=native\` and DuckDB ${tools.duckdb}`,
  ),
};
