/** BLIF, in which Yosys hands logic to ABC, and ABC hands back cells. */

/** A sum of products: each cube has a `1`, `0` or `-` for each input. */
export interface Cover {
  readonly inputs: readonly string[];
  readonly output: string;
  readonly cubes: string[];
}

export interface Instance {
  readonly cell: string;
  readonly pins: readonly (readonly [pin: string, net: string])[];
}

export interface Blif {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly covers: readonly Cover[];
  readonly instances: readonly Instance[];
}

/** Reads what those two tools write, which gives every cover by its ones. */
export function parseBlif(text: string): Blif {
  const blif = { inputs: [] as string[], outputs: [] as string[], covers: [] as Cover[], instances: [] as Instance[] };
  for (const line of text.replaceAll('\\\n', ' ').split('\n')) {
    const [first = '', ...words] = line.trim().split(/ +/);
    if (first === '.inputs') blif.inputs = blif.inputs.concat(words);
    else if (first === '.outputs') blif.outputs = blif.outputs.concat(words);
    else if (first === '.names')
      blif.covers.push({ inputs: words.slice(0, -1), output: words.at(-1) ?? '', cubes: [] });
    else if (first === '.gate' || first === '.subckt') {
      const [cell = '', ...pins] = words;
      blif.instances.push({ cell, pins: pins.map((pin) => pin.split('=') as [string, string]) });
    } else if (/^[01-]/.test(first)) blif.covers.at(-1)?.cubes.push(words.length > 0 ? first : '');
    else if (!/^(#|\.model$|\.end$|$)/.test(first)) throw new Error(`unexpected in BLIF: ${line}`);
  }
  return blif;
}

export function blifText({ inputs, outputs, covers }: Omit<Blif, 'instances'>): string {
  const lines = covers.flatMap((cover) => [
    `.names ${[...cover.inputs, cover.output].join(' ')}`,
    ...cover.cubes.map((cube) => `${cube} 1`.trim()),
  ]);
  return ['.model logic', `.inputs ${inputs.join(' ')}`, `.outputs ${outputs.join(' ')}`, ...lines, '.end\n'].join(
    '\n',
  );
}
