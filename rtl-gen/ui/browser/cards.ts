/** The page's three columns: the choices, the design, and the calculator or a query's rows. */
import { html, nothing, type TemplateResult } from 'lit-html';
import type { Failure, Outcome } from '../worker/main.js';
import type { Preview } from '../worker/preview.js';
import { type Address, hashOf, without } from './address.js';
import { calculatorChanged, calculatorChoices, calculatorFields, differenceFrom, FOLLOWED } from './calculator.js';
import { comparisonTable } from './comparison.js';
import { controls, type OnChoice } from './controls.js';
import { designFields } from './design-fields.js';
import { designView } from './design-view.js';
import { bundleButton } from './exports.js';
import { editor, placeButton } from './query-view.js';
import type { State } from './state.js';
import { answersRequest, answersView, exampleOf, rowControls } from './trial-rows.js';
import { inPageWords } from './wording.js';
import { wordsView } from './words-view.js';

function failureOf(outcome: Outcome<unknown> | undefined): Failure | undefined {
  return outcome && 'error' in outcome ? outcome : undefined;
}

function errorView({ error }: Failure, remedy: unknown): TemplateResult {
  return html`<div class="error"><p role="alert">${inPageWords(error)}</p>${remedy}</div>`;
}

/** An error leads to its place in the query, or else to the address `afresh`. */
function outcomeView<T>(outcome: Outcome<T> | undefined, view: (value: T) => unknown, afresh?: Address): unknown {
  if (!outcome) return nothing;
  if ('value' in outcome) return view(outcome.value);
  if (!afresh) return errorView(outcome, nothing);
  if (outcome.place) return errorView(outcome, placeButton(outcome.place));
  const hash = hashOf(afresh);
  return errorView(outcome, hash === location.hash ? nothing : html`<a href=${hash}>Start again</a>`);
}

function choicesCard(state: State): TemplateResult {
  const { menu, address, shown, previews } = state;
  const { main, more } = designFields(
    menu,
    address.design,
    shown?.manifest.options,
    state.hasQuery ? shown?.traits : undefined,
  );
  const onChoice: OnChoice = (key, value, isTyped) => state.chooseForDesign(key, value, isTyped);
  return html`<section id="choices" class="card" aria-labelledby="choices-title">
    <header><h2 id="choices-title">Design</h2><span class="note" role="status">${previews.isBusy ? 'Generating…' : ''}</span></header>
    <div class="fields">${controls('design', main, address.design, onChoice)}</div>
    <details ?hidden=${more.length === 0}><summary>More options</summary><div class="fields">${controls('design', more, address.design, onChoice)}</div></details>
  </section>`;
}

function queryCard(state: State): TemplateResult {
  const { menu, address, previews } = state;
  const example = exampleOf(menu, address.design)?.name;
  const field = {
    key: 'example',
    label: 'Example',
    values: menu.examples.map(({ name }) => name),
    blank: example ? undefined : 'your own',
  };
  const onExample: OnChoice = (_key, chosen) => {
    const { sql } = menu.examples.find(({ name }) => name === chosen) ?? {};
    if (sql) state.chooseForDesign('sql', sql, false, without(address.calculator, 'rows'));
  };
  // An edit makes an example's rows the user's own, so that they stay.
  const { rows } = answersRequest(menu, address);
  const onText = (sql: string): void => state.chooseForDesign('sql', sql, true, { ...address.calculator, rows });
  const place = previews.isBusy ? undefined : failureOf(previews.outcome)?.place;
  return html`<section id="query" class="card" aria-labelledby="query-title">
    <header><h2 id="query-title">Query</h2>${controls('query', [field], { example: example ?? '' }, onExample)}</header>
    ${editor(address.design.sql ?? '', place, onText)}
  </section>`;
}

function comparisonCard(state: State, current: Preview): TemplateResult {
  const { outcome, isBusy } = state.pinnedPreviews;
  const swap = (): void => state.choose({ design: state.address.pinned, pinned: state.address.design });
  return html`<section id="comparison" class="card" aria-labelledby="comparison-title" aria-busy=${isBusy}>
    <header>
      <h2 id="comparison-title">Beside the pinned design</h2>
      <div class="buttons"><button @click=${swap}>Swap</button><button @click=${(): void => state.choose({ pinned: {} })}>Unpin</button></div>
    </header>
    ${outcomeView(outcome, (pinned) => comparisonTable(pinned, current))}
  </section>`;
}

function designColumn(state: State): TemplateResult {
  const { previews, address } = state;
  const pin = html`<button @click=${(): void => state.choose({ pinned: state.address.design })}>Pin to compare</button>`;
  const view = (preview: Preview): unknown =>
    designView(
      preview,
      () => previews.latest(),
      { pin, bundle: bundleButton(state, preview) },
      state.hasPinned ? comparisonCard(state, preview) : nothing,
    );
  // Starting again keeps a query's text, which may have taken long to write.
  const { unit = '', sql = '' } = address.design;
  const afresh = { ...address, design: state.hasQuery ? { unit, sql } : {} } as Address;
  return html`<div id="middle">
    ${state.hasQuery ? queryCard(state) : nothing}
    <div id="design" aria-busy=${previews.isBusy}>${outcomeView(previews.outcome, view, afresh)}</div>
  </div>`;
}

function onCalculatorChoice(state: State): OnChoice {
  return (key, value, isTyped): void => {
    const calculator = calculatorChanged(state.menu, state.address.calculator, key, value);
    state.choose({ calculator }, isTyped ? `calc.${key}` : undefined);
  };
}

function calculatorCard(state: State): TemplateResult {
  const { menu, address, calculations, previews } = state;
  const choices = calculatorChoices(menu, address.calculator, address.design);
  const differenceOf = (each: typeof choices): string | undefined =>
    previews.value && !previews.isBusy ? differenceFrom(previews.value, menu, each) : undefined;
  const difference = differenceOf(choices);
  const following = without(address.calculator, ...FOLLOWED);
  const canFollow = !differenceOf(calculatorChoices(menu, following, address.design));
  const follow = html`<button @click=${(): void => state.choose({ calculator: following })}>Follow the design</button>`;
  return html`<section id="calculator" class="card" aria-labelledby="calculator-title">
    <header><h2 id="calculator-title">Calculator</h2><span class="note">on the golden model</span></header>
    <div class="fields">${controls('calc', calculatorFields(menu, choices), choices, onCalculatorChoice(state))}</div>
    ${difference ? html`<p id="difference" class=${canFollow ? 'warning' : 'note'}>This is not the design's result. ${difference} ${canFollow ? follow : nothing}</p>` : nothing}
    <div id="words" aria-busy=${calculations.isBusy}>
      ${outcomeView(calculations.outcome, wordsView, { ...address, calculator: {} })}
    </div>
  </section>`;
}

function rowsCard(state: State): TemplateResult {
  const { menu, address, answers, previews } = state;
  const { rows } = answersRequest(menu, address);
  const failure = failureOf(answers.outcome);
  // A fault in the query is told once, below its text.
  const isOfQuery = failure && (failure.place || failure.error === failureOf(previews.outcome)?.error);
  return html`<section id="calculator" class="card" aria-labelledby="rows-title">
    <header><h2 id="rows-title">Rows to try</h2><span class="note">on the golden model</span></header>
    <div class="fields">${rowControls(rows, address.calculator, onCalculatorChoice(state))}</div>
    <div id="results" aria-busy=${answers.isBusy}>
      ${isOfQuery ? html`<p class="note">There are no results while the query has a fault.</p>` : outcomeView(answers.outcome, answersView)}
    </div>
  </section>`;
}

function noticeView(state: State): TemplateResult {
  const notice = html`<p class="warning"><span>${state.notice}</span><button @click=${(): void => state.dismiss()}>OK</button></p>`;
  return html`<div id="notice" aria-live="polite">${state.notice ? notice : nothing}</div>`;
}

export function cards(state: State): TemplateResult[] {
  return [
    choicesCard(state),
    noticeView(state),
    designColumn(state),
    state.hasQuery ? rowsCard(state) : calculatorCard(state),
  ];
}
