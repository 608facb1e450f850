/** Tables as the manual has them. */
export function row(...cells: unknown[]) {
  return `| ${cells.join(' | ')} |`;
}

export function heading(...cells: string[]) {
  return `${row(...cells)}\n${row(...cells.map(() => '---'))}`;
}

export function table(titles: string[], rows: unknown[][]) {
  return [heading(...titles), ...rows.map((cells) => row(...cells))].join('\n');
}
