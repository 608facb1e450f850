import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hardwareOf } from '../../rtl-gen/design/hardware.js';
import { COMMON_OPTIONS, resolveConfig } from '../../rtl-gen/design/options/config.js';
import { generate, list } from '../../rtl-gen/index.js';
import { hashOf, readAddress } from '../../rtl-gen/ui/browser/address.js';
import { changed, droppedText } from '../../rtl-gen/ui/browser/design-changes.js';
import { completed } from '../../rtl-gen/ui/browser/design-fields.js';
import { inPageWords } from '../../rtl-gen/ui/browser/wording.js';
import { traitsOf } from '../../rtl-gen/ui/traits.js';
import { fieldsFor, menu, offeredDesigns } from './offers.js';

const after = (hash, key, value) =>
  hashOf({ design: changed(menu, completed(menu, readAddress(hash).design), key, value), calculator: {} });

test('the address gives back any choices', () => {
  const choices = fc.dictionary(fc.string(), fc.string({ unit: 'grapheme' }), { noNullPrototype: true });
  const property = fc.property(choices, choices, choices, (design, calculator, pinned) => {
    const { hash } = new URL(hashOf({ design, calculator, pinned }), 'file:///index.html');
    expect(readAddress(hash)).toEqual({ design, calculator, pinned });
  });
  fc.assert(property, { seed: 1 });
  expect(readAddress('#calc.a=1E+3').calculator).toEqual({ a: '1E+3' });
});

test('every architecture of the catalogue can be picked, and then has a field for each of its options', () => {
  const seen = new Set();
  for (const { unit, arch, formats, options } of list()) {
    let choices = completed(menu, { device: 'ecp5-25k' });
    for (const [key, value] of Object.entries({ unit, ...(formats[0] && { format: formats[0] }), arch })) {
      expect(fieldsFor(choices).find((field) => field.key === key).values).toContain(value);
      choices = changed(menu, choices, key, value);
    }
    expect(resolveConfig(choices).architecture.name).toBe(arch);
    const keys = fieldsFor(choices).map(({ key }) => key);
    expect(keys.filter((key) => !COMMON_OPTIONS.includes(key))).toEqual(options);
    for (const key of keys) seen.add(key);
  }
  expect(COMMON_OPTIONS.filter((key) => !seen.has(key))).toEqual([]);
});

test.for([
  ['unit=add&format=d32&stages=4&device=up5k', 'unit', 'div', '#unit=div&format=decimal32&device=up5k'],
  ['unit=add&format=dfp32', 'unit', 'sqrt', '#unit=sqrt&format=decimal64'],
  ['unit=add&bus=pcpi', 'unit', 'bcd-add', '#unit=bcd-add&digits=16'],
  ['unit=bcd-add&digits=2', 'unit', 'bcd-quotient', '#unit=bcd-quotient&digits=16'],
  ['unit=bcd-add&digits=2&arch=quaternary&ling=on', 'unit', 'convert', '#unit=convert&format=decimal64&to=int64'],
  ['unit=div&arch=newton&seed-digits=2', 'format', 'dfp32', '#unit=div&format=dfp32'],
  ['unit=div&arch=newton&seed-digits=2', 'arch', '', '#unit=div&format=decimal64'],
  ['device=up5k&dsp=on', 'device', 'hx8k', '#unit=add&format=decimal64&device=hx8k'],
  ['dsp=on', 'stages', '2', '#unit=add&format=decimal64&dsp=on&stages=2'],
  ['device=ecp5-25k&primitives=on', 'device', 'up5k', '#unit=add&format=decimal64&device=up5k'],
  ['device=ecp5-25k&primitives=on', 'dsp', 'off', '#unit=add&format=decimal64&device=ecp5-25k&dsp=off'],
  ['stages=4', 'freq', '90', '#unit=add&format=decimal64&freq=90'],
  ['interface=bare&tag=2', 'bus', 'cfu', '#unit=add&format=decimal64&bus=cfu'],
  ['bus=cfu', 'tag', '2', '#unit=add&format=decimal64&tag=2'],
  [
    'name=mine&rounding=ties-away&stages=3',
    'unit',
    'mul',
    '#unit=mul&format=decimal64&name=mine&rounding=ties-away&stages=3',
  ],
  ['name=mine&rounding=ties-away', 'unit', 'print', '#unit=print&format=decimal64&name=mine'],
  ['interface=bare&stages=2', 'unit', 'sqrt', '#unit=sqrt&format=decimal64'],
  ['unit=div&interface=bare&stages=9', 'arch', 'restoring', '#unit=div&format=decimal64&arch=restoring'],
  ['freq=50&reset=async', 'interface', 'bare', '#unit=add&format=decimal64&interface=bare&stages=4'],
  ['reset=async-low', 'interface', 'axi-stream', '#unit=add&format=decimal64&reset=async-low&interface=axi-stream'],
  ['freq=50', 'device', 'generic', '#unit=add&format=decimal64&device=generic'],
  ['unit=convert&scale=2', 'format', 'int32', '#unit=convert&format=int32&to=decimal64&scale=2'],
  ['unit=convert&scale=2', 'to', 'binary64', '#unit=convert&format=decimal64&to=binary64'],
  ['unit=fpu&ops=add,mul', 'arch', 'fast', '#unit=fpu&format=decimal64&ops=add,mul&arch=fast'],
  ['unit=fpu&stages=9', 'ops', 'all', '#unit=fpu&format=decimal64&ops=all'],
  ['unit=fpu&interface=bare&stages=9', 'ops', 'remainder', '#unit=fpu&format=decimal64&ops=remainder'],
  ['unit=fpu&arch=fast&ops=add&stages=3', 'ops', 'mul', '#unit=fpu&format=decimal64&arch=fast&ops=mul&stages=3'],
  [
    'unit=div&arch=newton&digits-per-cycle=2',
    'multiplier',
    'parallel',
    '#unit=div&format=decimal64&arch=newton&multiplier=parallel',
  ],
  ['unit=query&sql=x&lanes=2', 'sql', '', '#unit=query&sql=&lanes=2'],
  ['unit=query&sql=x&device=up5k', 'unit', 'add', '#unit=add&format=decimal64&device=up5k'],
  ['colour=red', 'stages', '2', '#unit=add&format=decimal64&stages=2'],
])('from %s, setting %s to "%s" gives %s', ([hash, key, value, expected]) => {
  expect(readAddress(after(hash, key, value))).toEqual(readAddress(expected));
});

test('a change says what it dropped', () => {
  const before = completed(menu, { bus: 'pcpi', name: 'mine' });
  const dropped = (key, value) => droppedText(before, changed(menu, before, key, value), key);
  expect([dropped('registered', 'on'), dropped('stages', '3')]).toEqual([
    'This choice dropped Bus (pcpi). Go Back to undo it.',
    '',
  ]);
});

test('in each format of each architecture, the page offers stages, a mode and its own lists just where they work', () => {
  for (const { unit, arch, formats, options } of list()) {
    for (const format of formats.length > 0 ? formats : [undefined]) {
      const choices = completed(menu, { unit, arch, ...(format && { format }) });
      const fields = Object.fromEntries(fieldsFor(choices).map((field) => [field.key, field]));
      const hardware = hardwareOf(resolveConfig(choices));
      expect([!fields.stages.obstacle, !fields.rounding.obstacle], `${unit} ${arch} ${format}`).toEqual([
        'datapath' in hardware || hardware.takesStages === true,
        hardware.rounds,
      ]);
      for (const key of options)
        for (const value of fields[key].values ?? []) hardwareOf(resolveConfig(changed(menu, choices, key, value)));
    }
  }
  const totals = fieldsFor(completed(menu, { unit: 'dot' }));
  expect(totals.find(({ key }) => key === 'stages').obstacle).toBe('It has its own latency');
  expect(totals.find(({ key }) => key === 'to').values).not.toContain('decimal32');
});

test('no two choices that the page offers are refused together', () => {
  const isPossible = (design) => {
    const { takesStages, isPipeline, rounds } = traitsOf(resolveConfig(design));
    const mayBeBare = isPipeline && 'stages' in design;
    return (
      (takesStages || !design.stages) && (rounds || !design.rounding) && (mayBeBare || design.interface !== 'bare')
    );
  };
  const designs = offeredDesigns((key) => key !== 'format');
  expect(designs.length).toBeGreaterThan(3000);
  expect(designs.filter((design) => !isPossible(design))).toEqual([]);
});

test.for([
  [{ stage: 3 }, 'add has no option "stage"; did you mean stages?'],
  [{ unit: 'dot', stages: 3 }, 'dot (binned) is iterative and has its own latency; leave out “Stages”'],
  [{ name: 'a --stages' }, 'the module name "a --stages" is no Verilog identifier'],
  [{ unit: 'fpu', ops: ',' }, 'unknown operation ""'],
])('the error of %j is in the words of the page', ([options, start]) => {
  const worded = () => {
    try {
      generate(completed(menu, options));
    } catch ({ message }) {
      return inPageWords(message);
    }
  };
  expect(worded()?.slice(0, start.length)).toBe(start);
});
