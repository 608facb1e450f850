/** Packed BCD on the ports of integer cores. Its hex digits are its decimal digits. */

export function toBcdWord(value: bigint): bigint {
  return BigInt(`0x${value}`);
}

export function fromBcdWord(word: bigint): bigint {
  return BigInt(word.toString(16));
}
