/** What a template may call, under Node and in the page. */

export const HELPERS = {
  msb: (width: number): number => width - 1,
  /** The pins of a bus that a primitive has one by one, highest first: `DIA1, DIA0`. */
  pins: (bus: string, port: string, width: number): string =>
    Array.from({ length: width }, (_, index) => `${bus}${port}${width - 1 - index}`).join(', '),
} as const;
