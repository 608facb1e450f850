/**
 * What one design may spend on DSP blocks. Its products always take them, if there are any. The converters between
 * binary and BCD take them only where the device has blocks to spare, since LUTs can do that work too.
 */
import { type DspBlocks, NO_BLOCKS } from './multipliers/binary.js';
import { CONVERTERS_IN_LUTS, convertersOn, type RadixConverters } from './radix-converters.js';

/**
 * The most blocks that a decimal64 design takes with its converters on blocks too: the unit of one operation, and a whole
 * fpu. A device with that many has blocks to spare in every design of the kind. The decimal128 divider is counted on its own. A test counts them.
 */
export const MOST_BLOCKS = { operation: 52, fpu: 113, widestDivider: 129 } as const;

/** The converters' blocks grow with the square of the digits, and at 34 would be half of the largest device's. */
const MOST_CONVERTED_DIGITS = 16;

/** Radix 10,000 needs operands of this width. */
const MYRIAD_OPERAND_BITS = 18;

export class DspBudget implements DspBlocks {
  /** For a design without DSP blocks. */
  static readonly NONE: DspBudget = new DspBudget(NO_BLOCKS.operandBits, 0);
  /** For one in standard cells. */
  static readonly WHOLE: DspBudget = new DspBudget(NO_BLOCKS.operandBits, 0, undefined, true);

  /** `reserved` is how many of the device's `blocks` the design could come to need. */
  constructor(
    readonly operandBits: number | undefined,
    private readonly blocks: number,
    private readonly reserved: number = MOST_BLOCKS.operation,
    readonly wholeProducts: boolean = false,
  ) {}

  /** Whether a block is wide enough for arithmetic in radix 10,000. */
  get takesMyriads(): boolean {
    return (this.operandBits ?? 0) >= MYRIAD_OPERAND_BITS;
  }

  get hasSpareBlocks(): boolean {
    return this.takesMyriads && this.blocks >= this.reserved;
  }

  /** The same blocks, for a design that holds all the operations. */
  forWholeFpu(): DspBudget {
    return new DspBudget(this.operandBits, this.blocks, Math.max(this.reserved, MOST_BLOCKS.fpu), this.wholeProducts);
  }

  /** The same blocks, for an architecture whose point is to take few of them. */
  forProductsOnly(): DspBudget {
    return new DspBudget(this.operandBits, this.blocks, Number.POSITIVE_INFINITY, this.wholeProducts);
  }

  /** For a design that is one divider and nothing else, and so can count on the blocks at any size. */
  convertersForLoneDivider(digits: number): RadixConverters {
    const hasRoom = this.takesMyriads && this.blocks >= MOST_BLOCKS.widestDivider;
    return hasRoom ? convertersOn(this) : this.convertersFor(digits);
  }

  /** For coefficients of this many digits. */
  convertersFor(digits: number): RadixConverters {
    return this.hasSpareBlocks && digits <= MOST_CONVERTED_DIGITS ? convertersOn(this) : CONVERTERS_IN_LUTS;
  }
}
