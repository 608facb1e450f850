/** The codes that comparisons and `class` give in place of a number. */

export const Relation = { less: 0, equal: 1, greater: 2, unordered: 3 } as const;

/** A class's place in this list, which is the standard's, is its code. */
export const CLASSES = [
  'sNaN',
  'NaN',
  '-Infinity',
  '-Normal',
  '-Subnormal',
  '-Zero',
  '+Zero',
  '+Subnormal',
  '+Normal',
  '+Infinity',
] as const;
