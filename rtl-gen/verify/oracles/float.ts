/** The oracle of floating-point units, whose answers come from the golden model. */

import { type AnyFormat, type Format, flagNames, OPERAND_PORTS } from '../../formats/index.js';
import type { Operation, Result } from '../../model/format-model.js';
import { modelOf } from '../../model/index.js';
import { kindOf } from '../../model/kinds.js';
import { decimalText } from '../../model/text.js';
import { floatOperands } from '../stimulus/index.js';
import { type Answered, answering, type Oracle } from './oracle.js';

export function floatCase(words: readonly bigint[], { word, flags }: Result): Answered {
  const operands: Record<string, bigint> = {};
  for (const [index, operand] of words.entries()) operands[OPERAND_PORTS[index] ?? ''] = operand;
  return { operands, expected: { result: word, flags: BigInt(flags) } };
}

export function describeWord(format: AnyFormat, port: string, value: bigint): string {
  return port === 'flags'
    ? flagNames(Number(value)).join(', ') || 'none'
    : decimalText(modelOf(format).toDecimal(value));
}

export function floatOracle(format: Format): Oracle {
  const model = modelOf(format);
  const operationOf = (name: string): Operation => {
    const operation = model.operations[name];
    if (!operation) throw new RangeError(`the model has no ${name} for ${format.name}`);
    return operation;
  };
  return answering((random, name) => [floatOperands(random, format, name)], {
    answer: ([words = []], name, mode): Answered => floatCase(words, operationOf(name).evaluate(words, mode)),
    describe: (port, value, name): string | undefined => {
      const { operands, result, givesCode } = operationOf(name);
      if (port === 'flags') return describeWord(format, port, value);
      if (port === 'result' && givesCode) return String(value);
      const kind = operands.find((_, index) => OPERAND_PORTS[index] === port) ?? result;
      return kindOf(format, kind).text(value);
    },
  });
}
