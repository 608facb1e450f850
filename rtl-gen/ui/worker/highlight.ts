/** Verilog as HTML, in pieces, so that a browser lays out only those that are in sight. */
import hljs from 'highlight.js/lib/core';
import verilog from 'highlight.js/lib/languages/verilog';

hljs.registerLanguage('verilog', verilog);

/** No token of ours spans lines, so a piece may end after any. */
const PIECE_LINES = 200;

export interface Listing {
  readonly html: string;
  readonly lines: number;
}

export function highlighted(text: string): Listing[] {
  const lines = text.split(/(?<=\n)/);
  return Array.from({ length: Math.ceil(lines.length / PIECE_LINES) }, (_, index) => {
    const piece = lines.slice(index * PIECE_LINES, (index + 1) * PIECE_LINES);
    return { html: hljs.highlight(piece.join(''), { language: 'verilog' }).value, lines: piece.length };
  });
}
