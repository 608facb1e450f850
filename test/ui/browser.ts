/** Drives the page in Chromium. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, type TestContext } from 'vitest';
import which from 'which';
import { writePage } from '../../rtl-gen/index.js';
import { needsTools, scratch } from '../support/environment.js';
import { declet } from '../support/hardware.js';

export async function newPage(context: TestContext) {
  needsTools(context, 'chromium');
  const browser = await chromium.launch({ executablePath: which.sync('chromium'), args: ['--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
  page.setDefaultTimeout(60_000);
  const [requests, errors] = [[], []];
  page.on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => errors.push(message.text()));
  return { page, requests, errors, texts: (selector: string) => page.locator(selector).allTextContents() };
}

/** The page's address, as files in a scratch folder. */
export async function writtenPage() {
  const [index] = await writePage(scratch());
  return pathToFileURL(index).href;
}

export function settled(page) {
  return page.waitForFunction(
    () => document.querySelector('[aria-busy]') && !document.querySelector('[aria-busy=true]'),
    null,
    { polling: 50 },
  );
}

/** As a user who edits the address. */
export async function goTo(page, hash: string) {
  await page.evaluate(
    (next) =>
      new Promise((resolve) => {
        addEventListener('hashchange', () => resolve(null), { once: true });
        location.hash = next;
      }),
    hash,
  );
  await settled(page);
}

/** The name and bytes of the file that a button gives. */
async function downloaded(page, button: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByText(button).press('Enter')]);
  return [file.suggestedFilename(), readFileSync(await file.path())];
}

const BUNDLE = 'Download bundle';

/** What the page's command writes with `flag`. A query's text must be given. */
async function writtenByCommand(page, flag: string, sql?: string) {
  const cwd = scratch();
  if (sql) writeFileSync(join(cwd, 'query.sql'), sql);
  const command = await page.textContent('#command');
  await declet([...command.replace('npx declet ', '').split(' '), flag, '--out', 'out'], { cwd });
  const out = join(cwd, 'out');
  return Object.fromEntries(readdirSync(out).map((name) => [name, readFileSync(join(out, name), 'utf8')]));
}

/** Expects the bundle to hold what the command writes with `--bundle`. Gives the names of its files. */
export async function expectSameBundle(page, sql?: string) {
  const [, zip] = await downloaded(page, BUNDLE);
  const files = Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, strFromU8(bytes)]);
  expect(Object.fromEntries(files)).toEqual(await writtenByCommand(page, '--bundle', sql));
  return files.map(([name]) => name);
}

/** Saves every single file that the page offers, and expects its command to write the same. Gives the files by name. */
export async function expectSameAsCommand(page) {
  const saved = {};
  for (const button of await page.getByRole('button', { name: 'Download' }).allTextContents()) {
    if (button === BUNDLE) continue;
    const [name, bytes] = await downloaded(page, button);
    saved[name] = bytes.toString();
  }
  const { 'query.sql': sql, ...made } = saved;
  expect(made).toEqual(await writtenByCommand(page, '--diagram', sql));
  return saved;
}

/** What sticks out of a narrow window, and controls that have no name. */
export async function faultsWhenNarrow(page) {
  await page.setViewportSize({ width: 320, height: 640 });
  return page.evaluate(() =>
    [
      ...[...document.querySelectorAll('html, .card')].filter((box) => box.scrollWidth > box.clientWidth),
      ...[...document.querySelectorAll('input, select')].filter(({ labels }) => labels.length !== 1),
      ...[...document.querySelectorAll('.code')].filter((code) => code.getClientRects().length > 1),
    ].map(({ outerHTML }) => outerHTML.slice(0, 80)),
  );
}
