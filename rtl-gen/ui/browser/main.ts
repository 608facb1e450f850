/** The page. Its address is its state: each change goes there, to the workers, and then to the screen. */
import { html, nothing, render, type TemplateResult } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import type { Menu } from '../menu.js';
import type { Outcome } from '../worker/main.js';
import type { MeasuredRow } from '../worker/measured.js';
import { type Address, hashOf, readAddress } from './address.js';
import { Background } from './background.js';
import { calculationRequest, calculatorChanged, calculatorChoices, calculatorFields, wordsView } from './calculator.js';
import { controls, type OnChoice } from './controls.js';
import { changed, completed, designFields } from './design-fields.js';
import { designView } from './design-view.js';

interface PageData {
  readonly menu: Menu;
  readonly measurements: readonly MeasuredRow[];
}

const { menu, measurements } = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData;
const [previews, calculations] = [new Background('preview', draw), new Background('calculation', draw)];
let address: Address;

function show(next: Address): void {
  address = next;
  previews.ask({ options: address.design, measurements });
  calculations.ask(calculationRequest(calculatorChoices(menu, address.calculator, address.design)));
  draw();
}

function choose(change: Partial<Address>): void {
  show({ ...address, ...change });
  history.replaceState(null, '', hashOf(address));
}

function followAddress(): void {
  const { design, calculator } = readAddress(location.hash);
  show({ design: completed(menu, design), calculator });
  const more = document.querySelector('details');
  if (more && designFields(menu, address.design).more.some(({ key }) => key in design)) more.open = true;
}

function outcomeView<T>(outcome: Outcome<T> | undefined, view: (value: T) => unknown, afresh: Address): unknown {
  if (!outcome) return nothing;
  if ('value' in outcome) return guard([outcome], () => view(outcome.value));
  return html`<div class="error"><p role="alert">${outcome.error}</p><a href=${hashOf(afresh)}>Start again</a></div>`;
}

function designColumns(): TemplateResult {
  const { outcome, isBusy } = previews;
  const options = outcome && 'value' in outcome ? outcome.value.manifest.options : undefined;
  const { main, more } = designFields(menu, address.design, options?.unit === address.design.unit ? options : {});
  const onChoice: OnChoice = (key, value) => choose({ design: changed(menu, address.design, key, value) });
  return html`<section id="choices" class="card" aria-labelledby="choices-title">
      <header><h2 id="choices-title">Design</h2><span class="note" role="status">${isBusy ? 'Generating…' : ''}</span></header>
      <div class="fields">${controls('design', main, address.design, onChoice)}</div>
      <details ?hidden=${more.length === 0}><summary>More options</summary><div class="fields">${controls('design', more, address.design, onChoice)}</div></details>
    </section>
    <div id="design" aria-busy=${isBusy} ?inert=${isBusy}>${outcomeView(outcome, designView, { ...address, design: {} })}</div>`;
}

function calculatorColumn(): TemplateResult {
  const choices = calculatorChoices(menu, address.calculator, address.design);
  const onChoice: OnChoice = (key, value) =>
    choose({ calculator: calculatorChanged(menu, address.calculator, key, value) });
  return html`<section id="calculator" class="card" aria-labelledby="calculator-title">
    <header><h2 id="calculator-title">Calculator</h2><span class="note">on the golden model</span></header>
    <div class="fields">${controls('calc', calculatorFields(menu, choices), choices, onChoice)}</div>
    <div id="words" aria-busy=${calculations.isBusy}>
      ${outcomeView(calculations.outcome, wordsView, { ...address, calculator: {} })}
    </div>
  </section>`;
}

function draw(): void {
  render([designColumns(), calculatorColumn()], document.querySelector('main') as HTMLElement);
}

addEventListener('hashchange', followAddress);
followAddress();
