import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { paretoPlot } from './plot.js';

/** Each label's box, at the mean width of a letter in DejaVu Sans, and each dot's. */
function boxesOf(dots) {
  const { document } = parseHTML(paretoPlot(dots, { title: 'a plot', speedAxis: 'speed' }));
  const labels = [...document.querySelectorAll('g.labels text')].map((text) => {
    const [x, y] = text
      .getAttribute('transform')
      .match(/[\d.]+/g)
      .map(Number);
    return { name: text.textContent, x, y, width: 7 * text.textContent.length, height: 12 };
  });
  const marks = [...document.querySelectorAll('circle')].map((dot) => {
    const [x, y] = ['cx', 'cy'].map((name) => Number(dot.getAttribute(name)));
    return { name: 'a dot', x, y, width: 8, height: 8 };
  });
  return { labels, marks };
}

/** The space between two boxes, which is negative if they overlap. */
const gap = (a, b) =>
  Math.max(Math.abs(a.x - b.x) - (a.width + b.width) / 2, Math.abs(a.y - b.y) - (a.height + b.height) / 2);

function faultsOf(dots) {
  const { labels, marks } = boxesOf(dots);
  return labels.flatMap((label) => {
    const own = marks[dots.findIndex((dot) => dot.label === label.name)];
    const covered = [...labels, ...marks].filter((other) => other !== label && gap(label, other) < 0);
    return [
      ...covered.map(({ name }) => `${label.name} covers ${name}`),
      ...(gap(label, own) > 14 ? [`${label.name} is far from its dot`] : []),
      ...(label.x + label.width / 2 > 720 ? [`${label.name} is cut off`] : []),
    ];
  });
}

test('multipliers of much the same size and speed all get a label, clear of the others', () => {
  const dots = Object.entries({
    'booth-radix4': [39161, 108],
    'booth-radix5': [39437, 98],
    'carry-chain': [34488, 146],
    'double-bcd': [42070, 73],
    radix10: [28866, 80],
    radix5: [34990, 83],
    'signed-digit': [45743, 94],
    thousands: [30778, 170],
    xs3: [27854, 79],
  }).map(([label, [area, speed]]) => ({ label, area, speed }));
  expect(boxesOf(dots).labels.map(({ name }) => name)).toEqual(dots.map(({ label }) => label));
  expect(faultsOf(dots)).toEqual([]);
});

test('however dots crowd, no label covers a dot or another label', () => {
  const near = fc.integer({ min: 70, max: 100 });
  const crowd = fc.array(fc.tuple(near, near, fc.nat(14)), { minLength: 6, maxLength: 20 });
  const property = fc.property(crowd, (points) => {
    const dots = points.map(([area, speed, length], index) => ({ label: 'n'.repeat(length) + index, area, speed }));
    expect(faultsOf(dots)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});
