/**
 * Why each claim that fails does so, by its words. A test holds this list to just those claims. Each sentence comes from
 * the critical path or the area that `synth --liberty` prints, so read those again when its design changes.
 */

/** A `departure` is a way in which our build is not the paper's. A `cause` is in the design as published. */
export type Reason = { cause: string; departure?: never } | { departure: string; cause?: never };

const CHECKER: Reason = {
  departure: 'ours also compares each carry and tests each digit, which the published one needs to miss no error',
};
const MERGED: Reason = {
  cause:
    "it is about as large as the dissertation estimates, but its rival is smaller: that one's correction, counted as 85 NAND2 a digit, is a row of XORs and a subtraction of six",
};
const TREES: Reason = {
  departure:
    "the trees' drawings are lost, and our scheduler balances `basic` by arrival too, so its longest path has as many gates",
};
const SIGNED_DIGIT: Reason = {
  departure:
    'the drawings of its adders and recoder are lost; our recoder is a table, which is 30% of the area and lies twice on the critical path',
};
const LOADING: Reason = { departure: 'our count begins with a cycle that only loads the unpacked operands' };

export const REASONS: Record<string, Reason> = {
  'Area of the sum checker against its adder': CHECKER,
  'Area of the sum checker against its adder, at 34 digits': CHECKER,
  'Area of the add-and-round step of `merged-injection` against that of `injection`': MERGED,
  'Area of the add-and-round step of `merged-injection` against that of `injection`, at 34 digits': MERGED,
  'Delay of the `delay` tree against `basic`, for 16 operands': TREES,
  'Delay of the `mixed` tree against `basic`, for 16 operands': TREES,
  'Area of `radix5` against `radix10`': {
    departure:
      'our counters span whole rows, thin ends included, where the dissertation has a tree for each column, in drawings that are lost',
  },
  'Area of `table-free` against `split-digit`': {
    departure:
      'we have plain flip-flops behind multiplexers, where the dissertation merges the two into latches; our `split-digit` is also well below the area that it assumes',
  },
  'Delay of the `alu` against the adder': {
    departure:
      'our shell for sixteen operations decodes `in_op` and replaces exponents before it compares them, which is the start of the critical path',
  },
  'Clock period of the adder': {
    departure:
      'our eighth rounding mode needs the quotient modulo five, which is two fifths of the critical path, and the paper gives no schedule',
  },
  'Clock period of the engine': {
    departure:
      'the paper gives no detail of its digit selection; ours is in series with the recurrence, and is two thirds of the critical path',
  },
  'Cycles of a decimal64 addition': LOADING,
  'Cycles of a binary64 division': LOADING,
  'Time of `vedic` against a digit recurrence, here `split-digit`': {
    cause:
      'the published time is one pass through its blocks, but each quotient digit takes up to four additions and a shift',
  },
  'Cycles of the core at 14 digits': {
    departure: 'ours first recodes the divisor, and still waits for the convolution to drain, as a remainder needs',
  },
  'Delay of `signed-digit` against `radix10`': SIGNED_DIGIT,
  'Area of `signed-digit` against `radix10`': SIGNED_DIGIT,
  'Delay of `signed-digit` against `radix5`': SIGNED_DIGIT,
  'Delay of `double-bcd` against `radix5`': {
    departure:
      "our baseline is the dissertation's later `radix5`, whose tree starts with counters and takes no longer than these six levels of BCD adders",
  },
};
