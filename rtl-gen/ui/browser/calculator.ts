/** The calculator: its choices, and the words of an operation field by field. */
import { html, nothing, type TemplateResult } from 'lit-html';
import { formatNamed, OPERAND_PORTS, ROUNDING_MODES, roundingName } from '../../formats/index.js';
import type { Menu } from '../menu.js';
import type { CalculationRequest, ShownWord } from '../worker/calculation.js';
import { type Choices, without } from './address.js';
import { type Field, spelled } from './field.js';

const FIRST = {
  format: 'decimal64',
  to: 'decimal32',
  rounding: roundingName(0),
  a: '7.50',
  b: '3',
  c: '0.125',
} as const;

function operationsOf(menu: Menu, format: string | undefined): Readonly<Record<string, number>> {
  return menu.operations[formatNamed(format)?.name ?? FIRST.format] ?? {};
}

/** With a value for every choice. What is not chosen follows the design. */
export function calculatorChoices(menu: Menu, chosen: Choices, design: Choices): Choices {
  const given = chosen.format ?? formatNamed(design.format)?.name ?? FIRST.format;
  const format = formatNamed(given)?.name ?? given;
  const names = Object.keys(operationsOf(menu, format));
  const op = spelled(design.unit, names) ?? names[0] ?? '';
  return { ...FIRST, op, to: formatNamed(design.to)?.name ?? FIRST.to, ...chosen, format };
}

export function calculatorChanged(menu: Menu, before: Choices, key: string, value: string): Choices {
  const losesOperation = key === 'format' && !spelled(before.op, Object.keys(operationsOf(menu, value)));
  return { ...without(before, ...(losesOperation ? ['op'] : [])), [key]: value };
}

export function calculatorFields(menu: Menu, choices: Choices): Field[] {
  const [formats, operations] = [Object.keys(menu.operations), operationsOf(menu, choices.format)];
  const op = spelled(choices.op, Object.keys(operations)) ?? '';
  return [
    { key: 'format', label: 'Format', values: formats },
    { key: 'op', label: 'Operation', values: Object.keys(operations) },
    ...(op === 'convert' ? [{ key: 'to', label: 'To', values: formats }] : []),
    ...OPERAND_PORTS.slice(0, operations[op] ?? 0).map((key) => ({ key, label: key })),
    { key: 'rounding', label: 'Rounding', values: ROUNDING_MODES.map(roundingName) },
  ];
}

export function calculationRequest(choices: Choices): CalculationRequest {
  const { format = '', op = '', to = '', rounding = '' } = choices;
  return { format, op, to, rounding, operands: OPERAND_PORTS.map((key) => choices[key] ?? '') };
}

function wordView({ name, text, hex, fields, flags }: ShownWord): TemplateResult {
  const isResult = name === 'result';
  const rows = Object.entries({
    word: hex,
    ...fields,
    ...((isResult || flags.length > 0) && { flags: flags.join(', ') || 'none' }),
  });
  return html`<div class="word" id="word-${name}">
    <h3>${name} = ${isResult ? html`<output>${text}</output>` : text}</h3>
    ${!isResult && flags.length > 0 ? html`<p class="note">The format cannot hold what was typed.</p>` : nothing}
    <dl>${rows.map(([field, value]) => html`<dt>${field}</dt><dd data-field=${field}><span>${value}</span></dd>`)}</dl>
  </div>`;
}

/** The result goes first, next to the controls. */
export function wordsView(words: readonly ShownWord[]): TemplateResult[] {
  return [...words.slice(-1), ...words.slice(0, -1)].map(wordView);
}
