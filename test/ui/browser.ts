/** Drives the page in Chromium. */
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { onTestFinished, type TestContext } from 'vitest';
import which from 'which';
import { writePage } from '../../rtl-gen/index.js';
import { needsTools, scratch } from '../support/environment.js';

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
  return page.waitForFunction(() => document.querySelectorAll('[aria-busy=false]').length === 2, null, { polling: 50 });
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

/** The name and text of the file that a button gives. */
export async function downloaded(page, button: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByText(button).press('Enter')]);
  return [file.suggestedFilename(), readFileSync(await file.path(), 'utf8')];
}
