/** Tables of masks, which are wide but so regular that each bit is one or two LUTs. */
import { mux, rom, type Signal } from '../hdl/index.js';

/** Synthesis would put a longer table into a RAM block, which is slower than any stage of LUTs. */
const MOST_ADDRESS_BITS = 5;

/** The mask that `maskFor` gives for the value of `address`. */
export function maskTable(
  address: Signal,
  maskFor: (value: number) => bigint,
  width: number,
  label: { readonly name: string; readonly about: string },
): Signal {
  const count = 2 ** address.width;
  if (address.width <= MOST_ADDRESS_BITS)
    return rom(
      address,
      Array.from({ length: count }, (_, value) => maskFor(value)),
      width,
      label,
    );
  const half = (which: string, first: number): Signal =>
    maskTable(address.dropHigh(1), (value) => maskFor(first + value), width, {
      name: `${label.name}_${which}`,
      about: `${label.about} This is the ${which} half of the table.`,
    }).meaning(`${label.name}_${which}`);
  return mux(address.high(1), half('second', count / 2), half('first', 0));
}
