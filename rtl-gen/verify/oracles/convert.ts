/** The oracle of `convert`, with stimulus at the corners of both formats. */
import { type AnyFormat, ROUNDING_MODES } from '../../formats/index.js';
import { convertWord } from '../../model/convert.js';
import { finite, pow10 } from '../../model/decimal.js';
import { modelOf } from '../../model/index.js';
import type { Random } from '../random.js';
import { anyCoefficient, nearHalf, patternedDigits } from '../stimulus/digits.js';
import { anyWord } from '../stimulus/ieee-operands.js';
import { radix1000Operands } from '../stimulus/radix1000.js';
import { describeWord, floatCase } from './float.js';
import type { Answered, Oracle } from './oracle.js';

function wordIn(random: Random, format: AnyFormat): bigint {
  if (format.family === 'ieee') return anyWord(random, format);
  if (format.family === 'radix1000') return random.pick(radix1000Operands(random, format, random.pick(['add', 'mul'])));
  const near = random.chance(0.3)
    ? random.pick([format.min, format.max, 0n]) + BigInt(random.between(-2, 2))
    : anyCoefficient(random, String(format.max).length);
  return BigInt.asUintN(format.width, format.min < 0n && random.chance(0.5) ? -near : near);
}

/** A number of the destination with a few more digits, or scaled a little, as near as the source can come to it. */
function wordAimedAt(random: Random, from: AnyFormat, to: AnyFormat): bigint {
  const target = modelOf(to).toDecimal(wordIn(random, to));
  if (target.kind !== 'finite') return wordIn(random, from);
  const more = random.pick([0, 1, 1, 2, 3, random.below(12)]);
  const tail = more > 0 && random.chance(0.6) ? nearHalf(random, more) : patternedDigits(random, more);
  const scale = random.chance(0.75) ? 0 : random.between(-4, 4) * random.pick([1, 1, 9]);
  const value = finite(
    target.negative !== random.chance(0.1),
    target.coefficient * pow10(more) + tail,
    target.exponent - more + scale,
  );
  return modelOf(from).fromDecimal(value, random.pick(ROUNDING_MODES)).word;
}

export function convertOracle(from: AnyFormat, to: AnyFormat): Oracle {
  return {
    generate: (random, _operation, mode): Answered => {
      const word = random.chance(0.4) ? wordIn(random, from) : wordAimedAt(random, from, to);
      return floatCase([word], convertWord(from, to, word, mode));
    },
    describe: (port, value): string => describeWord(port === 'a' ? from : to, port, value),
  };
}
