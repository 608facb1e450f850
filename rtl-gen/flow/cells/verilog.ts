/** A mapped design as structural Verilog, with the design's own ports. */
import type { Manifest } from '../../design/manifest.js';
import type { Instance } from './blif.js';
import type { Logic } from './logic.js';
import type { Mapping } from './mapping.js';

/** The instance at index N is called `gN`. */
export function instancesOf({ flipFlops }: Logic, { gates }: Mapping): Instance[] {
  return [...flipFlops, ...gates];
}

const escaped = (name: string): string => (/^[a-z_][\w$]*$/i.test(name) ? name : `\\${name} `);

export function cellVerilog({ module, ports }: Manifest, logic: Logic, mapping: Mapping): string {
  const instances = instancesOf(logic, mapping);
  const wire = (net: string): string => logic.portBits.get(net) ?? net;
  const nets = new Set([...instances.flatMap(({ pins }) => pins.map(([, net]) => net)), ...mapping.constants.keys()]);
  return [
    `module ${module} (${ports.map(({ name }) => name).join(', ')});`,
    ...ports.map(({ name, direction, width }) => `  ${direction} ${width > 1 ? `[${width - 1}:0] ` : ''}${name};`),
    ...[...nets].filter((net) => !logic.portBits.has(net)).map((net) => `  wire ${net};`),
    ...[...mapping.constants].map(([net, bit]) => `  assign ${wire(net)} = 1'b${bit};`),
    ...instances.map(
      ({ cell, pins }, index) =>
        `  ${escaped(cell)} g${index} (${pins.map(([pin, net]) => `.${escaped(pin)}(${wire(net)})`).join(', ')});`,
    ),
    'endmodule\n',
  ].join('\n');
}
