/** The shared normalise, round and pack alone, against the specification's one rounding. */
import { finishBcd } from '../../rtl-gen/float/ieee/normalise-bcd.js';
import { constant, input, inputPort, outputPort, printVerilog } from '../../rtl-gen/hdl/index.js';
import { Gates } from '../../rtl-gen/netlist/gates.js';
import { compileNetlist } from '../../rtl-gen/netlist/read-netlist.js';
import { all, literalsOf, NO, wordOf, YES } from '../../rtl-gen/prove/spec/bit.js';
import { finite, flagsWord, leadingExponent } from '../../rtl-gen/prove/spec/datum.js';
import { Digits } from '../../rtl-gen/prove/spec/digits.js';
import { encode } from '../../rtl-gen/prove/spec/encoding.js';
import { Int } from '../../rtl-gen/prove/spec/int.js';
import { round } from '../../rtl-gen/prove/spec/round.js';
import { byValue } from '../../rtl-gen/prove/standard/cases.js';
import { search } from '../../rtl-gen/prove/standard/search.js';
import { driving, Unrolling } from '../../rtl-gen/prove/unroll.js';

const HOUR = 3_600_000;

/** As `mul` has it, or as `fma` does: with a sticky bit, a preferred exponent of its own, and `isAlwaysLong`. */
export type Shape = 'product' | 'fused';

function widthsOf({ precision, exponentBits }, shape: Shape): Record<string, number> {
  const common = { sign: 1, exponent: exponentBits + 2, mode: 3 };
  if (shape === 'product') return { ...common, digits: 4 * 2 * precision };
  return { ...common, digits: 4 * (4 * precision + 3), preferred: exponentBits + 2, sticky: 1 };
}

export function finishVerilog(format, shape: Shape) {
  const inputs = Object.entries(widthsOf(format, shape)).map(([name, width]) => [name, input(name, width)]);
  const { mode, ...exact } = Object.fromEntries(inputs);
  const no = constant(0, 1);
  const special = { isSpecial: no, isNan: no, hasPayload: no, sign: no, invalid: no };
  const { result, flags } = finishBcd(format, { ...exact, isAlwaysLong: shape === 'fused' }, special, mode);
  const ports = [
    ...inputs.map(([, signal]) => inputPort(signal)),
    outputPort('result', result),
    outputPort('flags', flags),
  ];
  return printVerilog({ name: 'finish', reset: 'sync', ports });
}

/** What the standard gives for these inputs, and the cases that make up all that `ExactBcd` allows. */
function specified(format, shape: Shape, words) {
  const { precision, exponentBits, minExponent, maxExponent } = format;
  const [digits, biased, [sticky = NO] = []] = [Digits.fromBcd(words.digits), new Int(words.exponent), words.sticky];
  const [exponent, preferred] = [biased, new Int(words.preferred ?? words.exponent)].map((each) =>
    each.plus(minExponent),
  );
  const value = finite(words.sign[0], digits, exponent);
  // A one below the last digit stands for the little more.
  const exact = finite(words.sign[0], new Digits([Int.unsigned([sticky]), ...digits.digits]), exponent.minus(1));
  const rounded = round({ format, mode: Int.unsigned(words.mode) }, exact, preferred);

  const needed = leadingExponent(value).minus(precision - 1);
  const dropped = preferred.atLeast(minExponent).atMost(maxExponent).atLeast(needed).minus(exponent);
  const isLong = digits.significant.isAbove(precision);
  const below = digits.cut(preferred.minus(exponent).atLeast(1));
  const endsInZeros = below.next.equals(0).and(below.hasMore.not);
  const allowed = all([
    ...digits.digits.map((digit) => digit.isBelow(10)),
    // Wider than the sums and the differences of two exponents.
    biased.isBelow(-(2 ** exponentBits)).not,
    biased.isAbove(1.5 * 2 ** exponentBits).not,
    sticky.not.or(isLong),
    shape === 'fused' ? digits.isZero.or(dropped.isAbove(0).and(isLong.or(endsInZeros))) : YES,
  ]);
  const cases = byValue(dropped, shape === 'fused' ? 1 : 1 - precision, digits.length + 2);
  return {
    right: literalsOf([...encode(format, rounded.value), ...flagsWord(rounded.flags)]),
    cases: literalsOf(cases.map((each) => each.and(allowed))),
  };
}

/** The work that it took, and inputs that the Verilog rounds wrongly, if there are any. */
export async function proveFinish(verilog: string, format, shape: Shape) {
  const { netlist } = await compileNetlist({ 'finish.v': verilog }, 'finish', {});
  const gates = new Gates();
  const free = Object.entries(widthsOf(format, shape)).map(([name, width]) => [name, gates.variables(width)]);
  const words = Object.fromEntries(free.map(([name, bits]) => [name, wordOf(gates, bits)]));
  const { right, cases } = specified(format, shape, words);
  const driven = driving(netlist, Object.fromEntries(free));
  const logic = new Unrolling(netlist, gates, (variable) => driven.get(variable));
  const bad = gates.differ(logic.word([...netlist.port('result'), ...netlist.port('flags')], 0), right);
  const tally = { count: cases.length, proved: 0, cached: 0, cpuSeconds: 0 };
  const found = await search({ gates, cases, bad }, tally, { deadline: performance.now() + HOUR }, { jobs: 2 });
  const set = new Set(found);
  const hexOf = (bits) => bits.reduceRight((high, bit) => 2n * high + BigInt(set.has(bit)), 0n).toString(16);
  return { ...tally, wrongFor: found && Object.fromEntries(free.map(([name, bits]) => [name, hexOf(bits)])) };
}
