/** The specification circuits against the golden model, on the stimulus that units get. */
import { expect, test } from 'vitest';
import { findFormat, operationInfo } from '../../rtl-gen/formats/index.js';
import { Gates } from '../../rtl-gen/netlist/gates.js';
import { Netlist } from '../../rtl-gen/netlist/netlist.js';
import { literalsOf, wordOf } from '../../rtl-gen/prove/spec/bit.js';
import { Int } from '../../rtl-gen/prove/spec/int.js';
import { SPECIFIED, specify } from '../../rtl-gen/prove/spec/operations.js';
import { convertOracle } from '../../rtl-gen/verify/oracles/convert.js';
import { floatOracle } from '../../rtl-gen/verify/oracles/float.js';
import { Random } from '../../rtl-gen/verify/random.js';

function mismatches(operation, fromName, toName, count) {
  const [from, to, gates] = [findFormat(fromName), findFormat(toName), new Gates()];
  const arity = operation === 'convert' ? 1 : operationInfo(operation).arity;
  const [rm, ...ports] = [3, ...Array(arity).fill(from.width)].map((width) => gates.variables(width));
  const words = ports.map((port) => wordOf(gates, port));
  const outputs = specify(operation, { from, to, words, mode: Int.unsigned(wordOf(gates, rm)) });
  const [result, flags] = [literalsOf(outputs.result), literalsOf(outputs.flags)];
  const circuit = new Netlist(gates, [], new Map());
  const [oracle, random] = [operation === 'convert' ? convertOracle(from, to) : floatOracle(from), new Random(22)];
  return Array.from({ length: count }, (_, index) => index % 8).flatMap((mode) => {
    const { operands, expected } = oracle.generate(random, operation, mode);
    const hex = Object.values(operands).map((word) => word.toString(16).padStart(from.width / 4, '0'));
    for (const [index, port] of ports.entries()) circuit.setHex(port, hex[index]);
    circuit.set(rm, mode);
    circuit.settle();
    const agrees = BigInt(`0x${circuit.getHex(result)}`) === expected.result;
    return agrees && BigInt(circuit.get(flags)) === expected.flags ? [] : [`${hex} in mode ${mode}`];
  });
}

test.for(SPECIFIED.filter((name) => name !== 'convert'))('%s agrees with the model at decimal32', (operation) => {
  expect(mismatches(operation, 'decimal32', 'decimal32', 800)).toEqual([]);
});

test.for([
  ['add', 'decimal64', 'decimal64'],
  ['isCanonical', 'decimal32-bid', 'decimal32-bid'],
  ['convert', 'decimal32', 'decimal32-bid'],
  ['convert', 'decimal32-bid', 'decimal64'],
  ['convert', 'decimal128', 'decimal64-bid'],
])('%s agrees with the model from %s to %s', ([operation, from, to]) => {
  expect(mismatches(operation, from, to, 400)).toEqual([]);
});
