/** Walks through what the page offers. */
import { changed } from '../../rtl-gen/ui/browser/design-changes.js';
import { completed, designFields } from '../../rtl-gen/ui/browser/design-fields.js';
import { menuOf } from '../../rtl-gen/ui/menu.js';

export const menu = JSON.parse(JSON.stringify(menuOf()));
export const fieldsFor = (choices) => Object.values(designFields(menu, choices)).flat();

/** For long lists whose values act alike, and for free text. */
const SAMPLES = {
  unit: [],
  name: [],
  rounding: ['ties-away'],
  device: ['hx8k', 'ecp5-85k', 'generic'],
  ops: ['add', 'div', 'remainder', 'all'],
  freq: ['50'],
  scale: ['2'],
};

function offered({ key, values, range, isSwitch, blank, obstacle }, choices) {
  if (obstacle) return [];
  const clears = key in choices && (blank !== undefined || isSwitch);
  return [
    ...(SAMPLES[key] ?? values ?? (range ? [range.min, range.max].map(String) : ['on'])),
    ...(clears ? [''] : []),
  ];
}

const firstSize = ({ formats: [format], digits }) =>
  format ? { format } : { digits: String(Math.max(4, digits.min)) };

/** Each design that is at most two choices away from a unit's or an architecture's first, in the fields that `takes`. */
export function offeredDesigns(takes: (key: string) => boolean) {
  const step = (choices) =>
    fieldsFor(choices)
      .filter(({ key }) => takes(key))
      .flatMap((field) => offered(field, choices).map((value) => changed(menu, choices, field.key, value)));
  const starts = menu.units
    .filter(({ name }) => name !== 'query')
    .flatMap(({ name: unit, architectures }) => [
      { unit, ...firstSize(architectures[0]) },
      ...architectures
        .filter(({ options }) => options.length > 0)
        .map((each) => ({ unit, arch: each.name, ...firstSize(each) })),
    ]);
  const designs = starts.flatMap((start) => step(completed(menu, start))).flatMap((first) => [first, ...step(first)]);
  return [...new Map(designs.map((design) => [JSON.stringify(Object.entries(design).sort()), design])).values()];
}
