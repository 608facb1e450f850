/** Draws a unit's stream ports from a VCD file. */
import { toText } from '../../rtl-gen/index.js';

/** Each signal's bits, by its name. */
type Sample = Record<string, string>;

/** What the signals hold as each rising edge of `clk` comes. */
export function samplesOf(vcd: string) {
  const names = new Map([...vcd.matchAll(/\$var \w+ \d+ (\S+) (\w+)/g)].map(([, code, name]) => [code, name]));
  const samples: Sample[] = [];
  let now: Sample = {};
  for (const instant of vcd.split(/^#\d+$/m).slice(1)) {
    const changes = [...instant.matchAll(/^(?:b(\w+) |([01xz]))(\S+)$/gm)];
    const next = {
      ...now,
      ...Object.fromEntries(changes.map(([, word, bit, code]) => [names.get(code), word ?? bit])),
    };
    if (now.clk === '0' && next.clk === '1') samples.push(now);
    now = next;
  }
  return samples;
}

const [LEFT, TOP, CYCLE, ROW, HIGH, SLOPE] = [92, 32, 76, 32, 20, 3];
const IN = ['in_valid', 'in_ready', 'in_a', 'in_b'];
const OUT = ['out_valid', 'out_ready', 'out_result', 'out_flags'];

const xOf = (cycle: number) => LEFT + cycle * CYCLE;
const text = (x: number, y: number, words: string | number, anchor = 'middle') =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;
const trace = (path: string, fill = 'none') => `<path d="${path}" fill="${fill}" stroke="black"/>`;

function clock(cycles: number, y: number) {
  return [trace(`M${LEFT} ${y}${`h${CYCLE / 2}v${HIGH}h${CYCLE / 2}v${-HIGH}`.repeat(cycles)}`)];
}

function wire(bits: string[], y: number) {
  const level = (bit: string) => (bit === '1' ? y : y + HIGH);
  const steps = bits.map((bit, cycle) => `L${xOf(cycle) + 2 * SLOPE} ${level(bit)}H${xOf(cycle + 1)}`);
  return [trace(`M${LEFT} ${level(bits[0])}${steps.join('')}`)];
}

/** A box for each run of one label. An empty label is a word that means nothing. */
function bus(labels: string[], y: number) {
  const starts = [...labels.keys()].filter((cycle) => labels[cycle] !== labels[cycle - 1]);
  return starts.flatMap((start, index) => {
    const [from, to] = [xOf(start) + SLOPE, xOf(starts[index + 1] ?? labels.length) + SLOPE];
    const middle = y + HIGH / 2;
    const outline = `M${from} ${middle}L${from + SLOPE} ${y}H${to - SLOPE}L${to} ${middle}L${to - SLOPE} ${y + HIGH}H${from + SLOPE}Z`;
    return labels[start]
      ? [trace(outline), text((from + to) / 2, middle + 4, labels[start])]
      : [trace(outline, '#ddd')];
  });
}

export function waveform(samples: Sample[], format: string) {
  const rows = ['clk', ...IN, ...OUT];
  const yOf = (name: string) => TOP + rows.indexOf(name) * ROW;
  const [width, height] = [xOf(samples.length) + 16, TOP + rows.length * ROW];
  const label = (name: string, bits: string) =>
    name === 'out_flags' ? bits.padStart(5, '0') : toText(format, BigInt(`0b${bits}`));
  const shading = [IN, OUT].flatMap(([valid, ready]) =>
    samples.flatMap((sample, cycle) =>
      sample[valid] === '1' && sample[ready] === '1'
        ? `<rect x="${xOf(cycle)}" y="${yOf(valid) - 4}" width="${CYCLE}" height="${IN.length * ROW - 4}" fill="#d9efdc"/>`
        : [],
    ),
  );
  const edges = samples.flatMap((_, cycle) => [
    `<path d="M${xOf(cycle + 1)} ${TOP}V${height}" stroke="gray" stroke-dasharray="2 3"/>`,
    text(xOf(cycle + 1), TOP - 10, cycle + 1),
  ]);
  const traceOf = (name: string) => {
    const [valid, ready] = IN.includes(name) ? IN : OUT;
    if (name === 'clk') return clock(samples.length, yOf(name));
    const isWire = name === valid || name === ready;
    const values = samples.map((sample) => {
      if (isWire) return sample[name];
      return sample[valid] === '1' ? label(name, sample[name]) : '';
    });
    return (isWire ? wire : bus)(values, yOf(name));
  };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="monospace" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...shading,
    text(LEFT - 8, TOP - 10, 'edge', 'end'),
    ...edges,
    ...rows.flatMap((name) => [text(LEFT - 8, yOf(name) + 14, name, 'end'), ...traceOf(name)]),
    '</svg>\n',
  ].join('\n');
}
