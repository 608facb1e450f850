/** The oracles of the units that take or give packets. */
import { optionsAmong } from '../../architecture/options.js';
import { styleOf } from '../../architecture/packet-options.js';
import type { DesignConfig } from '../../design/options/config.js';
import { packetLanes, resultFormat } from '../../design/ports/declared.js';
import { CHARACTER_BITS, type IeeeFormat, type TextStyle } from '../../formats/index.js';
import type { Result } from '../../model/format-model.js';
import { hexWord, toText } from '../../model/index.js';
import { parsedText, totalOf } from '../../model/packets.js';
import { caseInLanes } from '../lanes.js';
import { showText } from '../mismatch.js';
import type { Random } from '../random.js';
import { anyWord } from '../stimulus/ieee-operands.js';
import { anyFilling, withGap } from '../stimulus/lanes.js';
import { anyPacket } from '../stimulus/packets.js';
import { anyCharacter, anyText, wordToPrint } from '../stimulus/texts.js';
import { describeWord, floatCase } from './float.js';
import { type Answered, answering, type Oracle, type Transfers } from './oracle.js';

/** What a design's options change in its answers. */
export interface PacketSettings {
  /** The result's format. */
  readonly to: IeeeFormat;
  readonly style: TextStyle;
  /** Only a unit with `in_keep` has any. */
  readonly lanes?: number;
}

export function packetSettings(config: DesignConfig): PacketSettings {
  const option = optionsAmong(config.architecture, config.own);
  return { to: resultFormat(config) as IeeeFormat, style: styleOf(option), lanes: packetLanes(config) };
}

export function packetCase(transfers: Transfers, result: Result): Answered {
  const earlier = transfers.slice(0, -1).map((words) => floatCase(words, result).operands);
  return { ...floatCase(transfers.at(-1) ?? [], result), earlier };
}

/** Each character of `text` is a byte. */
export function bytesOf(text: string): Transfers {
  return Array.from(text, (character) => [BigInt(character.charCodeAt(0))]);
}

export function printCase(word: bigint, text: string): Answered {
  const result = bytesOf(text).reduce((above, [byte = 0n]) => (above << BigInt(CHARACTER_BITS)) | byte, 0n);
  return { operands: { a: word }, expected: { result, length: BigInt(text.length) } };
}

/** The text whose bytes are those of `word`, the first on top. */
export function textOf(word: bigint): string {
  const hex = word === 0n ? '' : word.toString(16);
  return charactersOf(hex.length % 2 === 0 ? hex : `0${hex}`).join('');
}

function charactersOf(hex: string): string[] {
  return (hex.match(/../g) ?? []).map((byte) => String.fromCharCode(Number.parseInt(byte, 16)));
}

type Answering = Required<Pick<Oracle, 'answer' | 'describe'>>;

/** Of the packets for a unit with `in_keep`. */
const EMPTY_CHANCE = 0.01;
const GAP_CHANCE = 0.02;

/**
 * For a unit that takes packets of items, which `draw` and `answer` see one by one. With `lanes`, generated cases have
 * transfers of every size, and `filler` gives what lies in the lanes without an item.
 */
function packetOracle(
  draw: (random: Random) => Transfers,
  filler: (random: Random) => bigint,
  lanes: number | undefined,
  { answer, describe }: Answering,
): Oracle {
  if (!lanes) return answering(draw, { answer, describe });
  return {
    answer: (...given): Answered => caseInLanes(answer(...given), lanes),
    describe: (port, ...rest): string | undefined => (port === 'keep' ? undefined : describe(port, ...rest)),
    generate: (random, operation, mode): Answered => {
      const found = answer(random.chance(EMPTY_CHANCE) ? [] : draw(random), operation, mode);
      const filling = anyFilling(random, lanes, () => filler(random));
      const spread = caseInLanes(found, lanes, filling);
      // Only a text has several lanes, and a gap among them is as bad as no text at all.
      if (lanes === 1 || !random.chance(GAP_CHANCE)) return spread;
      return { ...withGap(random, lanes, spread), expected: answer([], operation, mode).expected };
    },
  };
}

/** Each term is the product of `factors` numbers. */
function totalOracle(format: IeeeFormat, factors: 1 | 2, { to, lanes }: PacketSettings): Oracle {
  return packetOracle(
    (random) => anyPacket(random, format, factors, to.precision),
    (random) => anyWord(random, format),
    lanes,
    {
      answer: (terms, _operation, mode): Answered => packetCase(terms, totalOf(format, terms, mode, { to })),
      describe: (port, value): string => describeWord(port === 'result' ? to : format, port, value),
    },
  );
}

function parseOracle(format: IeeeFormat, { style, lanes }: PacketSettings): Oracle {
  return packetOracle((random) => bytesOf(anyText(random, format, style)), anyCharacter, lanes, {
    answer: (bytes, _operation, mode): Answered => {
      const text = bytes.map(([byte]) => String.fromCharCode(Number(byte))).join('');
      return packetCase(bytes, parsedText(format, text, mode, style));
    },
    describe: (port, value): string => {
      if (port !== 'a') return describeWord(format, port, value);
      const characters = charactersOf(hexWord(value, (lanes ?? 1) * CHARACTER_BITS)).reverse();
      return showText(characters.join(''));
    },
  });
}

function printOracle(format: IeeeFormat, { style }: PacketSettings): Oracle {
  return answering((random) => [[wordToPrint(random, format, style)]], {
    answer: ([[word = 0n] = []]): Answered => printCase(word, toText(format.name, word, style)),
    describe: (port, value): string => {
      if (port === 'a') return describeWord(format, port, value);
      return port === 'result' ? showText(textOf(value)) : String(value);
    },
  });
}

/** By the catalogue's unit. */
export const PACKET_ORACLES: Readonly<Record<string, (format: IeeeFormat, settings: PacketSettings) => Oracle>> = {
  sum: (format, settings): Oracle => totalOracle(format, 1, settings),
  dot: (format, settings): Oracle => totalOracle(format, 2, settings),
  parse: parseOracle,
  print: printOracle,
};
