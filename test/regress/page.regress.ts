import { expect, onTestFinished, test } from 'vitest';
import { elaborate } from '../../rtl-gen/design/elaborate.js';
import { COMMON_OPTIONS, resolveConfig } from '../../rtl-gen/design/options/config.js';
import { generate, servePage } from '../../rtl-gen/index.js';
import { hashOf } from '../../rtl-gen/ui/browser/address.js';
import { menuOf } from '../../rtl-gen/ui/menu.js';
import { SMALLEST_DESIGNS } from '../support/matrix.js';
import { expectSameAsCommand, expectSameBundle, goTo, newPage, settled } from '../ui/browser.js';
import { offeredDesigns } from '../ui/offers.js';

/** Texts of the drawing that leave it, or lie on another text or on a bar. */
function misplacedTexts() {
  const svg = document.querySelector('#diagram svg') as SVGSVGElement;
  const boxesOf = (selector) => [...svg.querySelectorAll(selector)].map((shape) => ({ shape, box: shape.getBBox() }));
  const [texts, bars] = [boxesOf('text'), boxesOf('rect[rx="2"]')];
  const meet = (a, b) =>
    a.x < b.x + b.width && b.x < a.x + a.width && a.y + 2 < b.y + b.height && b.y + 2 < a.y + a.height;
  const isMisplaced = ({ shape, box }) =>
    box.x + box.width > svg.viewBox.baseVal.width ||
    [...texts, ...bars].some((other) => other.shape !== shape && meet(box, other.box));
  return texts.filter(isMisplaced).map(({ shape }) => shape.textContent);
}

test('served by HTTP, the page makes the same Verilog as Node for every architecture, and draws it legibly', async (context) => {
  const { page, errors, texts } = await newPage(context);
  const { url, close } = await servePage();
  onTestFinished(close);
  await page.goto(url);
  await settled(page);
  for (const design of SMALLEST_DESIGNS) {
    const { verilog } = generate(design);
    await goTo(page, hashOf({ design, calculator: {} }));
    expect(await texts('[role=alert]'), design.name).toEqual([]);
    expect((await texts('#verilog'))[0] === verilog, design.name).toBe(true);
    expect.soft(await page.evaluate(misplacedTexts), design.name).toEqual([]);
  }
  expect(errors).toEqual([]);
});

test('served by HTTP, the page answers every example query, and saves what gen writes for it and for every bus', async (context) => {
  const { page, errors, texts } = await newPage(context);
  const { url, close } = await servePage();
  onTestFinished(close);
  await page.goto(url);
  const { examples, buses } = menuOf();
  const designs = [
    ...examples.map(({ sql }) => ({ unit: 'query', sql, device: 'ecp5-85k' })),
    ...buses.map((bus) => ({ unit: 'add', format: 'decimal32', bus })),
  ];
  for (const design of designs) {
    await goTo(page, hashOf({ design }));
    expect([await texts('[role=alert]'), (await texts('#answers td')).length > 0]).toEqual([[], 'sql' in design]);
    await expectSameAsCommand(page);
  }
  expect(errors).toEqual([]);
});

test('served by HTTP, the page saves what gen --bundle writes, for each kind of ports and of stimulus', async (context) => {
  const { page, errors } = await newPage(context);
  const { url, close } = await servePage();
  onTestFinished(close);
  await page.goto(url);
  const format = 'decimal32';
  const designs = [
    { unit: 'add', format, bus: 'wishbone' },
    { unit: 'div', format: 'dfp32', interface: 'axi-stream' },
    { unit: 'convert', format, to: 'binary32', interface: 'bare', stages: 2 },
    { unit: 'sum', format },
    { unit: 'parse', format, lanes: 2 },
    { unit: 'print', format, 'decimal-mark': ',' },
    { unit: 'bcd-add', digits: 4 },
  ];
  for (const design of designs) {
    await goTo(page, hashOf({ design }));
    await expectSameBundle(page);
  }
  expect(errors).toEqual([]);
});

// An architecture may refuse its options only once it builds its logic.
test("any two of an architecture's own options that the page offers give a design", () => {
  const designs = offeredDesigns((key) => !COMMON_OPTIONS.includes(key));
  expect(designs.length).toBeGreaterThan(100);
  for (const design of designs)
    expect.soft(() => elaborate(resolveConfig(design), 1), JSON.stringify(design)).not.toThrow();
});
