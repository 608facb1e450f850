/** The exception flags as bits of `out_flags`, in RISC-V's order. */

export const Flag = { invalid: 16, divisionByZero: 8, overflow: 4, underflow: 2, inexact: 1 } as const;

export type FlagName = keyof typeof Flag;

export const FLAG_BITS = 5;

export function flagNames(flags: number): FlagName[] {
  return (Object.keys(Flag) as FlagName[]).filter((name) => flags & Flag[name]);
}
