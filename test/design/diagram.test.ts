import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { printedDraft } from '../../rtl-gen/design/generate.js';
import { explain } from '../../rtl-gen/hdl/index.js';
import { diagram, extendUnit, generate } from '../../rtl-gen/index.js';

function drawn(design) {
  const { document } = parseHTML(diagram(design));
  return (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);
}

function declaredBits(verilog: string) {
  const widths = [...verilog.matchAll(/^ *reg +(?:\[(\d+):(\d+)\] )?\w+;/gm)].map(([, hi = 0, lo = 0]) => hi - lo + 1);
  return widths.reduce((sum, width) => sum + width, 0);
}

test("a pipeline's drawing has the stages, steps and registers of its Verilog, and the scheduler's longest path", () => {
  const design = generate({ unit: 'add', format: 'decimal32', stages: 3 });
  const texts = drawn(design);
  const stages = design.verilog.split(/^ *\/\/ ---- /m).filter((part) => part.startsWith('stage'));
  expect(texts('.stage')).toEqual(['stage 0', 'stage 1', 'stage 2', 'stage 3']);
  expect(texts('.steps').join(' ')).toBe(stages.map((stage) => /---- (.*)/.exec(stage)[1]).join(' '));
  expect(texts('.bits')).toEqual(stages.slice(1).map((stage) => `${declaredBits(stage)} bits`));
  const delays = texts('.delay').map(Number.parseFloat);
  expect(Math.max(...delays)).toBeCloseTo(printedDraft(design).profile.wordPathNs, 0.9);
  expect(Math.min(...delays)).toBeGreaterThan(Math.max(...delays) / 2);
  expect(texts('.loop')).toEqual([]);
});

test("an iterative unit's drawing has its loop between its pipelines, and counts every register", () => {
  const design = generate({ unit: 'div', format: 'dfp32' });
  const texts = drawn(design);
  expect(texts('.stage').join()).toMatch(/^stage 0,(stage \d,)*recurrence,stage 0(,stage \d)*$/);
  expect(texts('.loop')).toHaveLength(1);
  expect(texts('text').join()).toContain(`${declaredBits(design.verilog)} register bits in all`);
});

test('a copy of a design gives the same drawing', () => {
  const design = generate({ unit: 'bcd-add', digits: 8, freq: 120 });
  expect(diagram({ ...design, manifest: { ...design.manifest } })).toBe(diagram(design));
});

test("a step's title is text", () => {
  const title = 'a < b & <script>';
  const datapath = ({ a }) => ({ result: explain(title, 'Inverts.', () => a.not()) });
  const architecture = {
    ...{ name: 'mine', summary: 'a toy', source: 'a test', operations: ['add'], digits: { min: 1, max: 1 } },
    build: () => ({ operands: { a: 4 }, rounds: false, datapath }),
  };
  const units = [extendUnit('bcd-add', architecture)];
  const texts = drawn(generate({ unit: 'bcd-add', arch: 'mine', digits: 1, stages: 0 }, { units }));
  expect([texts('.steps'), texts('script')]).toEqual([[title], []]);
});
