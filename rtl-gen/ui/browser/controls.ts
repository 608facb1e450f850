/** A labelled control for one choice. */
import { html, nothing, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import { repeat } from 'lit-html/directives/repeat.js';
import type { Choices } from './address.js';
import { type Field, spelled } from './field.js';

/** An empty value is no choice. */
export type OnChoice = (key: string, value: string) => void;

function control(id: string, field: Field, value: string, onChoice: OnChoice): TemplateResult {
  const { key, values, blank, range, isSwitch } = field;
  const describedBy = field.hint ? `${id}-hint` : nothing;
  const changed = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    onChoice(key, isSwitch ? (input.checked ? 'on' : '') : input.value);
  };
  if (isSwitch) {
    const isOn = spelled(value, ['on', 'true']) !== undefined;
    return html`<input id=${id} type="checkbox" aria-describedby=${describedBy} .checked=${live(isOn)} @change=${changed}>`;
  }
  if (!values) {
    // A number input would hide text from the address that is no number.
    const type = range && /^\d*$/.test(value) ? 'number' : 'text';
    return html`<input id=${id} type=${type} min=${range?.min ?? nothing} max=${range?.max ?? nothing}
      placeholder=${blank ?? nothing} aria-describedby=${describedBy} autocomplete="off" autocapitalize="off"
      spellcheck="false" .value=${live(value)} @input=${changed}>`;
  }
  // A value from the address is shown even if it is none of the list's.
  const chosen = spelled(value, values) ?? value;
  const listed = [...new Set([...(blank === undefined ? [] : ['']), ...values, chosen])];
  const option = (each: string): TemplateResult =>
    html`<option value=${each} .selected=${live(each === chosen)}>${each || blank}</option>`;
  return html`<select id=${id} aria-describedby=${describedBy} @change=${changed}>${repeat(listed, (each) => each, option)}</select>`;
}

/** Keyed, so that a control keeps the focus when others come and go. */
export function controls(group: string, fields: readonly Field[], choices: Choices, onChoice: OnChoice): unknown {
  const labelled = (field: Field): TemplateResult => {
    const id = `${group}-${field.key}`;
    return html`<div class="field ${field.isSwitch ? 'switch' : ''}" data-key=${field.key}>
      <label for=${id}>${field.label}</label>
      ${control(id, field, choices[field.key] ?? '', onChoice)}
      ${field.hint ? html`<small id="${id}-hint">${field.hint}</small>` : nothing}
    </div>`;
  };
  return repeat(fields, ({ key }) => key, labelled);
}
