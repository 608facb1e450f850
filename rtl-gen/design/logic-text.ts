/** Verilog without its comments and layout. A measurement holds for as long as this text stays the same. */
export function logicText(verilog: string): string {
  return verilog
    .replace(/\/\/.*|\/\*[\s\S]*?\*\//g, '')
    .replace(/\s+/g, ' ')
    .trim();
}
