/** Test benches, proofs and the serial link know only stream ports, so an AXI4-Stream unit is wired back to those. */
import { render } from '../support/templates.js';
import type { Design } from './generate.js';
import { dataPorts, type ManifestPort } from './manifest.js';

/** Any other design is returned as it is. */
export function withStreamPorts(design: Design): Design {
  const { fields, ...manifest } = design.manifest;
  if (!fields) return design;
  const bit = (direction: ManifestPort['direction'], name: string): ManifestPort => ({ name, direction, width: 1 });
  const payload = (direction: ManifestPort['direction']): ManifestPort[] =>
    dataPorts(design.manifest, direction).map(({ name, width }) => ({ name, direction, width }));
  const ports = [
    ...['clk', 'rst', 'in_valid', 'out_ready'].map((name) => bit('input', name)),
    ...['in_ready', 'out_valid'].map((name) => bit('output', name)),
    ...payload('input'),
    ...payload('output'),
  ];
  const carriers = manifest.ports
    .filter(({ name }) => /_t(data|user|id|last)$/.test(name))
    .map((port) => ({
      ...port,
      isInput: port.direction === 'input',
      fields: fields.filter((field) => field.port === port.name),
    }));
  const adapter = render('design/stream-ports.v', { module: manifest.module, ports, carriers });
  return {
    ...design,
    verilog: design.verilog + adapter,
    manifest: { ...manifest, ports, module: `${manifest.module}__stream` },
    config: { ...design.config, interface: 'stream' },
  };
}
