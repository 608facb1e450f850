/** A labelled control for one choice. */
import { html, nothing, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import { repeat } from 'lit-html/directives/repeat.js';
import type { Choices } from './address.js';
import { type Field, spelled, ticked } from './field.js';

/** An empty value is no choice. `isTyped` says that more of the same text may follow. */
export type OnChoice = (key: string, value: string, isTyped?: boolean) => void;

function noteOf({ obstacle, hint }: Field): string | undefined {
  return obstacle ?? hint;
}

/** A box for each value. The last tick cannot be taken away. */
function ticks({ key, label, values = [], usual = [] }: Field, value: string, onChoice: OnChoice): TemplateResult {
  const chosen = ticked(value, values, usual);
  const box = (name: string): TemplateResult => {
    const isOn = chosen.includes(name);
    const toggle = (): void => onChoice(key, values.filter((each) => chosen.includes(each) !== (each === name)).join());
    return html`<label><input type="checkbox" value=${name} .checked=${live(isOn)}
      ?disabled=${isOn && chosen.length === 1} @change=${toggle}>${name}</label>`;
  };
  const shortcuts = { All: 'all', Usual: '', [`Only ${values[0]}`]: values[0] ?? '' };
  const buttons = Object.entries(shortcuts).map(
    ([text, list]) => html`<button @click=${(): void => onChoice(key, list)}>${text}</button>`,
  );
  return html`<fieldset class="field ticks" data-key=${key}>
    <legend>${label}</legend><div class="buttons">${buttons}</div><div class="boxes">${values.map(box)}</div>
  </fieldset>`;
}

function control(id: string, field: Field, value: string, onChoice: OnChoice): TemplateResult {
  const { key, values, blank, range, isSwitch } = field;
  // A value from the address must stay within reach, so that it can be taken out.
  const isOff = field.obstacle !== undefined && value === '';
  const describedBy = noteOf(field) ? `${id}-hint` : nothing;
  const changed = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    onChoice(key, isSwitch ? (input.checked ? 'on' : '') : input.value, !isSwitch && !values);
  };
  if (isSwitch) {
    const isOn = spelled(value, ['on', 'true']) !== undefined;
    return html`<input id=${id} type="checkbox" ?disabled=${isOff} aria-describedby=${describedBy} .checked=${live(isOn)} @change=${changed}>`;
  }
  if (!values) {
    // A number input would hide text from the address that is no number.
    const type = range && /^\d*$/.test(value) ? 'number' : 'text';
    return html`<input id=${id} type=${type} min=${range?.min ?? nothing} max=${range?.max ?? nothing}
      placeholder=${blank ?? nothing} aria-describedby=${describedBy} autocomplete="off" autocapitalize="off"
      spellcheck="false" ?disabled=${isOff} .value=${live(value)} @input=${changed}>`;
  }
  // A value from the address is shown even if it is none of the list's.
  const chosen = spelled(value, values) ?? value;
  const listed = [...new Set([...(blank === undefined ? [] : ['']), ...values, chosen])];
  const option = (each: string): TemplateResult =>
    html`<option value=${each} .selected=${live(each === chosen)}>${each || blank}</option>`;
  return html`<select id=${id} ?disabled=${isOff} aria-describedby=${describedBy} @change=${changed}>${repeat(listed, (each) => each, option)}</select>`;
}

/** Keyed, so that a control keeps the focus when others come and go. */
export function controls(group: string, fields: readonly Field[], choices: Choices, onChoice: OnChoice): unknown {
  const labelled = (field: Field): TemplateResult => {
    if (field.usual) return ticks(field, choices[field.key] ?? '', onChoice);
    const id = `${group}-${field.key}`;
    return html`<div class="field ${field.isSwitch ? 'switch' : ''}" data-key=${field.key}>
      <label for=${id}>${field.label}</label>
      ${control(id, field, choices[field.key] ?? '', onChoice)}
      ${noteOf(field) ? html`<small id="${id}-hint">${noteOf(field)}</small>` : nothing}
    </div>`;
  };
  return repeat(fields, ({ key }) => key, labelled);
}
