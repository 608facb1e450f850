/** What `synth --liberty` prints. */
import type { CellReport } from '../flow/cells/index.js';
import { counted } from '../support/values.js';
import { columns } from './output.js';

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export function cellLines(module: string, cells: CellReport, more: readonly (readonly string[])[] = []): string[] {
  const { library, area, nand2Area, gates, ffs, delayNs, timer, script, scripts, criticalPath, netlist, tools } = cells;
  const inNands = nand2Area ? `, or ${Math.round(area / nand2Area)} NAND2` : '';
  const leftOut = timer === 'ABC' && ffs > 0 ? ', without that of the flip-flops, which OpenSTA would add' : '';
  const rows = [
    ['area', `${area}${inNands}: ${counted(gates, 'gate')} and ${counted(ffs, 'flip-flop')}`],
    ['delay', `${delayNs} ns by ${timer}${leftOut}`],
    ...more,
    ['tools', Object.values(tools).join('; ')],
    ['netlist', netlist],
  ];
  const tried = scripts.map((each) => [
    each.script,
    `${each.area}`,
    each.delayNs.toFixed(3),
    each.script === script ? 'fastest' : '',
  ]);
  const steps = criticalPath.map(({ ns, cell, fanOut, signal }) => [
    ns.toFixed(3),
    cell,
    `${fanOut ?? ''}`,
    signal ?? '',
  ]);
  return [
    `${module} in the cells of ${library}`,
    ...indented(columns(rows)),
    ...(scripts.length > 1 ? ['Scripts', ...indented(columns([['script', 'area', 'ns'], ...tried]))] : []),
    'Critical path',
    ...indented(columns([['ns', 'cell', 'fan-out', 'signal'], ...steps])),
  ];
}
