/** ABC's scripts. No one of them suits all designs, and which one is best is mostly chance. */

/** No net drives more than `fanOut` pins. Cells on slow paths then grow, and others shrink. */
const bufferAndSize = (fanOut: number): string => `topo; buffer -p -N ${fanOut}; topo; upsize; dnsize`;

/** It factors tables and balances chains, but never lengthens the longest path, so a prefix tree stays one. */
const FACTOR = 'dc2 -l';

/** All but `small` aim at speed. */
export const CELL_SCRIPTS = {
  direct: `&get -n; &nf; &put; ${bufferAndSize(5)}`,
  gain: `map -G 250; ${bufferAndSize(5)}`,
  factored: `${FACTOR}; &get -n; &nf -R 10; &put; ${bufferAndSize(5)}`,
  'factored-gain': `${FACTOR}; map -G 300; ${bufferAndSize(5)}`,
  choices: `&get -n; &dch; &nf; &put; ${bufferAndSize(5)}`,
  small: `${FACTOR}; amap -m; ${bufferAndSize(10)}`,
} as const;

export type CellScript = keyof typeof CELL_SCRIPTS;

export const CELL_SCRIPT_NAMES = Object.keys(CELL_SCRIPTS) as readonly CellScript[];
