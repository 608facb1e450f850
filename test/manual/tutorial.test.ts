/** The tutorial's bitstream is in test/regress. `vitest --update` draws its waveform again. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { calculate } from '../../rtl-gen/index.js';
import { packagePath } from '../../rtl-gen/support/files.js';
import { codeOf, manualPage } from '../support/docs.js';
import { needsSimulator, scratch } from '../support/environment.js';
import { follow, STEPS } from '../support/tutorial.js';
import { samplesOf, waveform } from './waveform.js';

test("the tutorial's commands print what it shows, and its waveform is its simulation's", async (context) => {
  needsSimulator(context, 'icarus');
  const cwd = scratch();
  writeFileSync(join(cwd, 'first.v'), codeOf('tutorial.md', 'verilog'));
  const quick = STEPS.filter(({ isSlow }) => !isSlow);
  await follow(quick, cwd);
  const samples = samplesOf(readFileSync(join(cwd, 'first.vcd'), 'utf8')).filter(({ rst }) => rst === '0');
  await expect(waveform(samples, 'decimal32')).toMatchFileSnapshot(packagePath('docs', 'handshake.svg'));
});

test("the tutorial's examples of the preferred exponent are the model's", async () => {
  const examples = [...manualPage('tutorial.md').matchAll(/\| `([^`]+)` is `([^`]+)` \|/g)];
  expect(examples).not.toEqual([]);
  for (const [, expression, result] of examples)
    expect(await calculate(expression), expression).toMatchObject({ result });
});
