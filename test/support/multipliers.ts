/** The published multipliers and trees. */
export const PUBLISHED_CORES = [
  'radix10',
  'radix5',
  'booth-radix4',
  'booth-radix5',
  'signed-digit',
  'xs3',
  'double-bcd',
];
export const TREES = ['basic', 'area', 'delay', 'mixed'];
export const SHIFTING_MULTIPLIERS = ['shift-first', 'shift-last'];
