/** Counts the cycles of the iterative dividers and of the engine. */
import { fromText, generate, simulate } from '../../rtl-gen/index.js';

export const SIZES = ['decimal32', 'decimal64', 'decimal128'];

/** So slow a clock that a divider's shell gets no registers, and the unit's latency is its core's. */
const CORE_ALONE = { freq: 1, device: 'ecp5-85k' };

export const DIVIDERS = {
  restoring: {},
  'split-digit': {},
  'table-free': {},
  newton: {},
  radix100: {},
  fourier: {},
  vedic: {},
  'vedic --digit-serial': { arch: 'vedic', 'digit-serial': true },
  'dual-radix': {},
  sqrt: { unit: 'sqrt', arch: 'restoring' },
};

function coreOf(name: string, size: string) {
  const format = name === 'dual-radix' ? `${size}-bid` : size;
  return generate({ unit: 'div', arch: name, ...DIVIDERS[name], format, ...CORE_ALONE });
}

export const dividerCycles = (name: string, size: string) => coreOf(name, size).manifest.latency.max;

export const NEWTON_OPTIONS = [
  '--seed-digits 2',
  '--seed-digits 4',
  '--digits-per-cycle 2',
  '--digits-per-cycle 3',
  '--digits-per-cycle 4',
  '--multiplier parallel',
];

export function newtonCycles(words: string) {
  const [name, value] = words.slice(2).split(' ');
  const options = { unit: 'bcd-quotient', arch: 'newton', digits: 16, device: 'ecp5-85k', [name]: value };
  return generate(options).manifest.latency.max;
}

const BINARY_EXPONENT_BITS = { 32: 8, 64: 11, 128: 15 };

/** 1 and 3, whose quotient never ends, and so takes the most cycles. */
function oneAndThree({ name, width }, operation: string) {
  if (operation !== 'divBinary') return ['1', '3'].map((text) => fromText(name, text).word);
  const exponentBits = BINARY_EXPONENT_BITS[width];
  const [bias, point] = [2n ** BigInt(exponentBits - 1) - 1n, BigInt(width - 1 - exponentBits)];
  return [bias << point, ((bias + 1n) << point) | (1n << (point - 1n))];
}

/** A simulation's cycles include one of reset, and that of the input transfer. */
const BEFORE_LATENCY = 2;

async function simulatedCycles(design, operations: string[]) {
  const unit = await simulate(design);
  const cycles = {};
  for (const operation of operations) {
    const before = unit.cycles;
    await unit.run([{ operation, operands: oneAndThree(design.config.format, operation) }]);
    cycles[operation] = unit.cycles - before - BEFORE_LATENCY;
  }
  return cycles;
}

const byName = (names: string[], make) => Object.fromEntries(names.map((name) => [name, make(name)]));

/** Lists of cycles are in the order of `SIZES`. */
export async function takeCycles() {
  const dividers = byName(Object.keys(DIVIDERS), (name) => SIZES.map((size) => dividerCycles(name, size)));
  const [binary, engines] = [[], []];
  const operations = ['add', 'mul', 'div', 'divBinary'];
  for (const format of SIZES) {
    binary.push((await simulatedCycles(coreOf('dual-radix', format), ['divBinary'])).divBinary);
    engines.push(await simulatedCycles(generate({ unit: 'engine', format, mapping: 'published' }), operations));
  }
  const engine = byName(operations, (operation) => engines.map((cycles) => cycles[operation]));
  return { values: { dividers, binary, newton: byName(NEWTON_OPTIONS, newtonCycles), engine } };
}
