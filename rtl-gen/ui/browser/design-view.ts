/** A design: its figures, command, stages, ports and Verilog. Only markup that the worker escaped goes in as markup. */
import { html, nothing, type TemplateResult } from 'lit-html';
import { keyed } from 'lit-html/directives/keyed.js';
import { ref } from 'lit-html/directives/ref.js';
import { unsafeHTML } from 'lit-html/directives/unsafe-html.js';
import type { Listing } from '../worker/highlight.js';
import type { Preview } from '../worker/preview.js';
import { figures, grouped } from './figures.js';

const REVOKE_AFTER_MS = 60_000;

function download({ manifest, files }: Preview, extension: keyof Preview['files'], label: string): TemplateResult {
  const save = (): void => {
    const href = URL.createObjectURL(new Blob([files[extension]], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: `${manifest.module}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), REVOKE_AFTER_MS);
  };
  return html`<button class=${extension === 'v' ? 'primary' : ''} @click=${save}>${label}</button>`;
}

/** A page from plain HTTP has no clipboard, so the text is selected too. */
async function copyCommand({ target }: Event): Promise<void> {
  const code = document.getElementById('command') as HTMLElement;
  getSelection()?.selectAllChildren(code);
  const copied = await navigator.clipboard?.writeText(code.textContent ?? '').then(
    () => true,
    () => false,
  );
  (target as HTMLElement).textContent = copied ? 'Copied' : 'Selected';
}

/** A line breaks only between flags. */
function unbroken(command: string): unknown[] {
  return command.split(/( )(?=--)/).map((part) => (part === ' ' ? part : html`<span>${part}</span>`));
}

function summary(preview: Preview): TemplateResult {
  const { manifest, latency, source, warnings, command } = preview;
  const rate = manifest.interval === 1 ? 'An input every clock' : `At most ${manifest.interval} cycles between inputs`;
  return html`<section class="card" aria-labelledby="module">
    <header><h2 id="module">${manifest.module}</h2>${download(preview, 'v', 'Download Verilog')}</header>
    <p><b>${manifest.arch}</b>: ${preview.summary}.</p>
    <p>Latency ${latency}. ${rate}.</p>
    ${source === 'declet' ? nothing : html`<p class="note">After ${source}</p>`}
    ${warnings.map((warning) => html`<p class="warning">${warning}</p>`)}
    ${figures(preview)}
    <div class="command">
      <code id="command">${unbroken(`npx ${command}`)}</code>
      ${keyed(command, html`<button aria-live="polite" @click=${copyCommand}>Copy</button>`)}
    </div>
    ${manifest.options.bus ? html`<p class="note">The command also writes the C header.</p>` : nothing}
  </section>`;
}

function ports(preview: Preview): TemplateResult {
  const rows = preview.manifest.ports.map(
    ({ name, direction, width }) => html`<tr>
      <th scope="row"><code>${name}</code></th><td>${direction}</td><td class="number">${width}</td>
      <td>${preview.portNotes[name]?.map((note) => html`<div>${note}</div>`)}</td>
    </tr>`,
  );
  return html`<section class="card" aria-labelledby="ports-title">
    <header><h2 id="ports-title">Ports</h2>${download(preview, 'json', 'Download manifest')}</header>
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

export function designView(preview: Preview): TemplateResult {
  const lines = preview.listing.reduce((sum, each) => sum + each.lines, 0);
  return html`${summary(preview)}
    <section class="card" aria-labelledby="stages-title">
      <header><h2 id="stages-title">Pipeline</h2>${download(preview, 'svg', 'Download SVG')}</header>
      <div id="diagram">${unsafeHTML(preview.files.svg)}</div>
    </section>
    ${ports(preview)}
    <section class="card" aria-labelledby="verilog-title">
      <header><h2 id="verilog-title">Verilog</h2><span class="note">${grouped(lines)} lines</span></header>
      <div id="verilog" class="scroll" tabindex="0" role="group" aria-labelledby="verilog-title">${preview.listing.map(piece)}</div>
    </section>`;
}
