/** What `build` tries when a design just misses its board. The miss is planted. */
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as routing from '../../rtl-gen/flow/route.js';
import { build } from '../../rtl-gen/index.js';
import { scratch } from '../support/environment.js';

test('a design that just fails to fit is built with its link and unit as one, and is still checked', async () => {
  const route = vi.spyOn(routing, 'placeAndRoute').mockRejectedValueOnce(new routing.FitError('too full', 1.01));
  onTestFinished(() => route.mockRestore());
  const report = await build({ unit: 'bcd-add', digits: 2 }, { board: 'icebreaker', out: scratch() });
  expect(report).toMatchObject({ netlistCases: 1000, netlistChecked: 'alone' });
});

describe('a published form that does not fit', () => {
  const buildMissing = (share) => {
    const { placeAndRoute } = routing;
    const route = vi.spyOn(routing, 'placeAndRoute').mockImplementation(async (design, ...rest) => {
      if (design.manifest.options.mapping === 'published') throw new routing.FitError('too full', share);
      return placeAndRoute(design, ...rest);
    });
    onTestFinished(() => route.mockRestore());
    const options = { unit: 'bcd-mul', arch: 'radix10', digits: 2, mapping: 'published' };
    return build(options, { board: 'icebreaker', out: scratch() });
  };

  test('gives way to the lean one, with a warning, if it misses by little', async () => {
    const { files, warnings, netlistCases } = await buildMissing(1.05);
    const manifest = files.find((path) => path.endsWith('.json'));
    expect(JSON.parse(readFileSync(manifest, 'utf8')).options.mapping).toBe('lean');
    expect(warnings).toContainEqual(expect.stringMatching(/trying --mapping lean/));
    expect(netlistCases).toBe(1000);
  });

  test('is an error if it misses by much', () => expect(buildMissing(1.5)).rejects.toThrow('too full'));
});
