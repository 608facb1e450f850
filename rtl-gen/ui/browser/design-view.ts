/** A design: its figures, command, stages, ports and Verilog. Only markup that the worker escaped goes in as markup. */
import { html, nothing, type TemplateResult } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import { ref } from 'lit-html/directives/ref.js';
import { unsafeHTML } from 'lit-html/directives/unsafe-html.js';
import type { Listing } from '../worker/highlight.js';
import type { Preview } from '../worker/preview.js';
import { copyButton, downloadButton, fileEnding, type Latest } from './exports.js';
import { figures, grouped } from './figures.js';
import { explanationView } from './query-view.js';
import { inPageWords } from './wording.js';

/** A line breaks only between flags. */
function unbroken(command: string): unknown[] {
  return command.split(/( )(?=--)/).map((part) => (part === ' ' ? part : html`<span>${part}</span>`));
}

/** The buttons that pin a design, and that download its bundle. */
type Buttons = Readonly<Record<'pin' | 'bundle', TemplateResult>>;

function summary(preview: Preview, latest: Latest, { pin, bundle }: Buttons): TemplateResult {
  const { manifest, latency, source, warnings, command } = preview;
  const rate = manifest.interval === 1 ? 'An input every clock' : `At most ${manifest.interval} cycles between inputs`;
  return html`<section class="card" aria-labelledby="module">
    <header><h2 id="module">${manifest.module}</h2><div class="buttons">${pin}${downloadButton(preview, latest, 'v')}</div></header>
    <p><b>${manifest.arch}</b>: ${preview.summary}.</p>
    <p>Latency ${latency}. ${rate}.</p>
    ${source === 'declet' ? nothing : html`<p class="note">After ${source}</p>`}
    ${warnings.map((warning) => html`<p class="warning">${inPageWords(warning)}</p>`)}
    ${figures(preview)}
    <div class="command">
      <code id="command">${unbroken(`npx ${command}`)}</code>
      ${copyButton(latest)}
    </div>
    <div class="buttons">${(['json', 'h', 'sql'] as const).map((kind) => downloadButton(preview, latest, kind))}${bundle}</div>
  </section>`;
}

/** A line of codes, such as "0 add, 1 sub", breaks only between them. */
function noteView(note: string): TemplateResult {
  if (!/^\s*\d+ [\w-]+(, \d+ [\w-]+)*$/.test(note)) return html`<div>${note}</div>`;
  return html`<div>${note
    .trim()
    .split(/(?<=,) /)
    .map((code) => html`<span class="code">${code}</span> `)}</div>`;
}

function ports(preview: Preview): TemplateResult {
  const rows = preview.manifest.ports.map(
    ({ name, direction, width }) => html`<tr>
      <th scope="row"><code>${name}</code></th><td>${direction}</td><td class="number">${width}</td>
      <td>${preview.portNotes[name]?.map(noteView)}</td>
    </tr>`,
  );
  return html`<section class="card" aria-labelledby="ports-title">
    <header><h2 id="ports-title">Ports</h2></header>
    <div class="scroll" tabindex="0" role="group" aria-labelledby="ports-title"><table id="ports">
      <thead><tr><th>Name</th><th>Direction</th><th class="number">Bits</th><th>Notes</th></tr></thead>
      <tbody>${rows}</tbody>
    </table></div>
  </section>`;
}

/** Its height is known before it is laid out, so the scroll bar holds still. */
function piece({ html: markup, lines }: Listing): TemplateResult {
  const sized = (element?: Element): void =>
    (element as HTMLElement | undefined)?.style.setProperty('--lines', String(lines));
  return html`<pre ${ref(sized)}>${unsafeHTML(markup)}</pre>`;
}

/** `comparison` sets it beside the design that is pinned. */
export function designView(preview: Preview, latest: Latest, buttons: Buttons, comparison: unknown): TemplateResult {
  const lines = preview.listing.reduce((sum, each) => sum + each.lines, 0);
  return html`${summary(preview, latest, buttons)}
    ${comparison}
    ${preview.explanation ? explanationView(preview.explanation) : nothing}
    <section class="card" aria-labelledby="stages-title">
      <header><h2 id="stages-title">Pipeline</h2>${downloadButton(preview, latest, 'svg')}</header>
      <div id="diagram">${unsafeHTML(fileEnding(preview, 'svg')?.[1])}</div>
    </section>
    ${ports(preview)}
    <section class="card" aria-labelledby="verilog-title">
      <header><h2 id="verilog-title">Verilog</h2><span class="note">${grouped(lines)} lines</span></header>
      <div id="verilog" class="scroll" tabindex="0" role="group" aria-labelledby="verilog-title">${guard([preview], () => preview.listing.map(piece))}</div>
    </section>`;
}
