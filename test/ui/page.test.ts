import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { logicHash } from '../../rtl-gen/design/logic-hash.js';
import { generate } from '../../rtl-gen/index.js';
import { readMeasurements } from '../bench/measurements.js';
import { QUICK_SIMULATOR, scratchFile } from '../support/environment.js';
import { declet } from '../support/hardware.js';
import {
  expectSameAsCommand,
  expectSameBundle,
  faultsWhenNarrow,
  goTo,
  newPage,
  settled,
  writtenPage,
} from './browser.js';

const MARKUP = '</script><img src=x onerror="window.ran=1">';

// Long tests, since most of their cost is in starting the browser.
test('from file://, the page makes a design by keyboard, calculates, and keeps text as text', async (context) => {
  const { page, requests, errors, texts } = await newPage(context);
  const url = await writtenPage();
  const values = (...ids) => Promise.all(ids.map((id) => page.inputValue(`#${id}`)));
  await page.goto(`${url}#unit=Adder&format=d32&stages=2`);
  await settled(page);
  expect(await values('design-unit', 'design-format', 'design-stages')).toEqual(['add', 'decimal32', '2']);
  expect(page.workers()).toHaveLength(2);

  // Figures, with a measurement only while it is of the design on screen.
  const adder = generate({ unit: 'add', format: 'decimal32', stages: 2 });
  const hash = logicHash(adder);
  const row = [...readMeasurements().values()].find(
    ({ logicSha256, options, mhz }) => mhz && logicSha256 === hash && options.device === 'hx8k',
  );
  const figures = async (kind) => (await texts(`.${kind} td`)).map((text) => Number(text.replace(',', '')));
  expect(await figures('estimated')).toEqual([Math.round(adder.estimatedMHz), ...Object.values(adder.estimatedArea)]);
  expect(await figures('measured')).toEqual([Number(row.mhz.toFixed(1)), row.luts, row.ffs, row.dsps, row.brams]);
  expect(await texts('#fit')).toEqual(['Should fit hx8k']);

  // Tab to the unit and on to the stages, and step them up.
  for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'ArrowUp', 'Tab', 'Tab', 'ArrowDown'])
    await page.keyboard.press(key);
  await settled(page);
  expect(page.url()).toBe(`${url}#unit=add&format=decimal32&stages=3&interface=bare`);
  expect(await page.evaluate('document.activeElement.id')).toBe('design-interface');
  expect(await texts('.measured')).toEqual([]);
  expect(await texts('#diagram .stage')).toEqual(['stage 0', 'stage 1', 'stage 2', 'stage 3']);
  expect(await texts('#ports code')).toEqual(['clk', 'in_op', 'in_rm', 'in_a', 'in_b', 'out_result', 'out_flags']);

  // The command makes the same bytes.
  const [command] = await texts('#command');
  await page.getByText('Copy', { exact: true }).press('Enter');
  expect(await page.evaluate('String(getSelection())')).toBe(command);
  const written = await expectSameAsCommand(page);
  expect(await texts('#verilog')).toEqual([written['declet_add_decimal32.v']]);
  expect(await texts('#verilog .hljs-keyword')).toContain('endmodule');

  // The calculator follows the design's format.
  await page.fill('#calc-a', '9999999');
  await page.fill('#calc-b', '5E-1');
  await settled(page);
  expect(await texts('output, #word-result :is([data-field=word], [data-field=flags])')).toEqual([
    '1.000000E+7',
    '0x26600000',
    'inexact',
  ]);
  expect(page.url()).toMatch(/&calc.a=9999999&calc.b=5E-1$/);

  // Nothing sticks out of a narrow window, and every control has a name.
  expect(await faultsWhenNarrow(page)).toEqual([]);

  // A very large design neither stops the calculator nor holds up the next one.
  await page.evaluate("location.hash = 'unit=fpu&arch=pipelined&format=decimal128-bid&ops=all&calc.a=1E+1&calc.b=2'");
  await page.locator('output', { hasText: /^12$/ }).waitFor();
  expect(await texts('[role=status]')).toEqual(['Generating…']);
  await goTo(page, 'unit=bcd-add&digits=2');
  expect(await texts('#module')).toEqual(['declet_bcd_add_2']);

  const text = encodeURIComponent(MARKUP);
  for (const hash of [`unit=${text}&calc.a=${text}`, `name=${text}&calc.op=${text}`, `${text}=1&calc.format=${text}`]) {
    await goTo(page, hash);
    const quoted = expect.stringContaining(JSON.stringify(MARKUP).slice(1));
    expect(await texts('[role=alert]')).toEqual([quoted, quoted]);
    expect([await page.locator('img, #module').count(), await page.evaluate('window.ran')]).toEqual([0, undefined]);
  }
  await goTo(page, 'unit=bcd-add&digits=2&stages=many');
  expect(await texts('[role=alert]')).toEqual(['“Stages” must be a whole number from 0 to 256, not "many"']);
  await page.fill('#design-stages', '');
  await settled(page);
  expect(await texts('[role=alert], #module')).toEqual(['declet_bcd_add_2']);

  await goTo(page, 'unit=bcd-add&digits=2&device=generic');
  expect(await texts('#module, #figures, #fit')).toEqual(['declet_bcd_add_2']);
  expect(await texts('#provenance')).toEqual([expect.stringContaining('no clock rate, area or fit for generic')]);

  const fetched = requests.filter((request) => !/^(blob|data):/.test(request));
  expect(fetched.sort()).toEqual(['index.html', 'page.css', 'page.js'].map((name) => new URL(name, url).href));
  expect(errors).toEqual([]);
});

test('each choice is a step of the history, and the calculator agrees with the design', async (context) => {
  const { page, errors, texts } = await newPage(context);
  const first = 'unit=convert&format=decimal64&to=int64&scale=2&calc.a=19.99';
  await page.goto(`${await writtenPage()}#${first}`);
  const shown = async () => {
    await settled(page);
    return [await page.title(), ...(await texts('#module, output, #difference, #notice span'))].map((text) =>
      text.trim(),
    );
  };
  const converter = [
    'convert decimal64, to int64, scale 2 · declet',
    'declet_convert_decimal64_to_int64_scale_2',
    '1999',
  ];
  expect(await shown()).toEqual(converter);

  // The simulated Verilog of the design gives the calculator's result, also by a fixed mode.
  await page.click('summary');
  await page.selectOption('#design-rounding', 'toward-negative');
  await page.fill('#calc-a', '\u221219.991');
  await settled(page);
  const design = (await page.textContent('#command')).split(' ').slice(3);
  const { stdout } = await declet([
    'run',
    ...design,
    '--sim',
    QUICK_SIMULATOR,
    '--input',
    scratchFile('a.csv', 'a\n-19.991\n'),
  ]);
  expect([await texts('output'), stdout.split('\n')[1]]).toEqual([['-2000'], '-2000,inexact']);
  await page.selectOption('#calc-rounding', 'toward-zero');
  expect((await shown()).slice(2)).toEqual([expect.stringContaining('always rounds by toward-negative'), '-1999']);
  await page.getByText('Follow the design').click();
  expect((await shown()).slice(2)).toEqual(['-2000']);

  // A name is one step, however many keys it takes. It and the mode outlast the unit.
  await page.locator('#design-name').pressSequentially('mine');
  await page.selectOption('#design-unit', 'add');
  const adder = ['add decimal64, rounding toward-negative, name mine · declet', 'mine', '-16.991'];
  const notice = 'This choice dropped To (int64) and Scale (2). Go Back to undo it.';
  expect(await shown()).toEqual(adder.toSpliced(1, 0, notice));
  const travel = async (steps) => {
    await page.evaluate(
      (delta) =>
        new Promise((resolve) => [addEventListener('hashchange', resolve, { once: true }), history.go(delta)]).then(
          () => null,
        ),
      steps,
    );
    return shown();
  };
  expect((await travel(-1))[1]).toBe('mine');
  expect([(await travel(-1))[1], await page.inputValue('#design-name')]).toEqual([converter[1], '']);
  expect([await travel(-4), page.url().split('#')[1]]).toEqual([converter, first]);
  expect(await travel(6)).toEqual(adder);

  // Operations are ticked, a bus brings its header, and a rate that is missed is marked.
  await goTo(page, 'unit=fpu&format=decimal32&arch=compact&ops=add,&bus=pcpi&freq=200');
  expect([await texts('.estimated .bad small'), await page.isDisabled('#design-stages')]).toEqual([
    ['below the 200 asked for'],
    true,
  ]);
  expect((await texts('#design .warning')).join()).toMatch(/200 MHz asked for/);
  await page.getByText('Pin to compare').click();
  await page.getByLabel('mul', { exact: true }).check();

  // While that is being made, Tab reaches the result, and a download waits for it.
  const saving = page.waitForEvent('download');
  const whileBusy = await page.evaluate(() => {
    document.querySelector('input[value=sqrt]').click();
    const button = document.querySelector('button.primary');
    button.focus();
    button.click();
    return [document.querySelector('#design').ariaBusy, document.activeElement === button];
  });
  expect(whileBusy).toEqual(['true', true]);
  expect(readFileSync(await (await saving).path(), 'utf8')).toContain('--ops add,mul,sqrt ');
  await settled(page);
  expect(Object.keys(await expectSameAsCommand(page))).toContain('declet_fpu_decimal32.h');
  expect(await expectSameBundle(page)).toContain('declet_fpu_decimal32.tb.v');
  const cellsOf = (label) => page.locator('#comparison tr', { hasText: label }).locator('td').allTextContents();
  const [few, more] = ['add', 'add,mul,sqrt'].map(
    (ops) =>
      generate({ unit: 'fpu', format: 'decimal32', arch: 'compact', bus: 'pcpi', freq: 200, ops }).estimatedArea.luts,
  );
  expect([await cellsOf('Operations'), await cellsOf('LUT4, estimated')]).toEqual([
    ['add', 'add, mul, sqrt', ''],
    [few.toLocaleString('en'), more.toLocaleString('en'), `+${Math.round(100 * (more / few - 1))}%`],
  ]);
  expect([await faultsWhenNarrow(page), errors]).toEqual([[], []]);
});

test('from file://, the page takes a query, explains it, tries rows on it, and shows a fault at its place', async (context) => {
  const { page, requests, errors, texts } = await newPage(context);
  const url = await writtenPage();
  await page.goto(`${url}#unit=query&device=up5k`);
  await settled(page);
  await page.selectOption('#query-example', 'revenue');
  await settled(page);
  // 21168.23 × 0.06 + 13309.60 × 0.05. The other two rows fail the WHERE.
  expect([await page.title(), await texts('#answers :is(th, td)')]).toEqual([
    'query on lineitem, device up5k · declet',
    ['revenue', '1935.5738'],
  ]);

  const table = `-- ${MARKUP}\nCREATE TABLE t (k BOOLEAN, price DECIMAL(6, 2) CHECK (price BETWEEN 0 AND 100));\n`;
  await page.fill('#design-sql', `${table}SELECT /* 😀 */ prise FROM t`);
  await settled(page);
  expect(await texts('mark, [role=alert]')).toEqual(['prise', '"t" has no column "prise"; did you mean price?']);
  await page.getByText('Go to line 3, column 16').click();
  await page.keyboard.insertText('k, sum(price * 3) AS due');
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText(' GROUP BY k');
  await page.fill('#calc-rows', 'k;price\ntrue;1,50\n;2\ntrue;0,25');
  await settled(page);
  expect(await texts('#answers td, mark, [role=alert], img')).toEqual(['true', '5.25', 'NULL', '6.00']);
  expect(await texts('#explanation tr:has(code:text-is("price * 3")) small')).toEqual(['0.00 to 300.00']);
  expect(await texts('#design-interface option')).toEqual(['stream', 'axi-stream']);
  expect((await expectSameAsCommand(page))['query.sql']).toMatch(/AS due FROM t GROUP BY k$/);
  expect(await expectSameBundle(page, await page.inputValue('#design-sql'))).toContain('declet_query.rows.csv');

  await page.fill('#calc-rows', 'k,price\ntrue,1\ntrue,101');
  await page.reload();
  await settled(page);
  expect(await texts('#module, [role=alert]')).toEqual([
    'declet_query',
    expect.stringMatching(/^line 3: price is 101.00, against CHECK/),
  ]);
  expect([await faultsWhenNarrow(page), errors]).toEqual([[], []]);
  const fetched = new Set(
    requests.filter((request) => !/^(blob|data):/.test(request)).map((request) => request.split('#')[0]),
  );
  expect(fetched).toEqual(
    new Set(['index.html', 'page.css', 'page.js', 'sql-parser.js'].map((name) => new URL(name, url).href)),
  );
});
