/** The buttons that take a design out of the page: as files, or as the command that makes them. */
import { html, nothing, type TemplateResult } from 'lit-html';
import type { Preview } from '../worker/preview.js';
import type { State } from './state.js';
import { inPageWords } from './wording.js';

/** Waits for the design that was chosen last. While that is being made, an older one is on screen. */
export type Latest = () => Promise<Preview | undefined>;

const REVOKE_AFTER_MS = 60_000;
const COPIED_MS = 2000;

const KINDS = { v: 'Verilog', json: 'manifest', h: 'C header', svg: 'SVG', sql: 'query.sql' } as const;
type Extension = keyof typeof KINDS;

/** Its name and its text. */
export function fileEnding(preview: Preview | undefined, extension: Extension): [string, string] | undefined {
  return Object.entries(preview?.files ?? {}).find(([name]) => name.endsWith(`.${extension}`));
}

function saveFile(download: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_AFTER_MS);
}

/** Nothing, if the design has no such file. */
export function downloadButton(preview: Preview, latest: Latest, extension: Extension): unknown {
  if (!fileEnding(preview, extension)) return nothing;
  const save = async (): Promise<void> => {
    const [name, text] = fileEnding(await latest(), extension) ?? [];
    if (name && text !== undefined) saveFile(name, text);
  };
  return html`<button class=${extension === 'v' ? 'primary' : ''} @click=${save}>Download ${KINDS[extension]}</button>`;
}

/** Its vectors take a while, so a bundle is made only on a click, and of the design that was chosen then. */
export function bundleButton(state: State, preview: Preview): TemplateResult {
  const { bundles, previews } = state;
  const save = async (): Promise<void> => {
    const chosen = await previews.latest();
    if (!chosen || bundles.isBusy) return;
    state.askForBundle(chosen);
    const archive = await bundles.latest();
    if (archive) saveFile(archive.name, archive.bytes);
  };
  const outcome = bundles.isBusy || !bundles.isLatest(preview.manifest.options) ? undefined : bundles.outcome;
  return html`<button aria-busy=${bundles.isBusy} aria-live="polite" @click=${save}
      title="A test bench, its vectors, and the files for other tools, as the command writes them with --bundle"
      >${bundles.isBusy ? 'Making the bundle…' : 'Download bundle'}</button>
    ${outcome && 'error' in outcome ? html`<p class="error" role="alert">${inPageWords(outcome.error)}</p>` : nothing}`;
}

/** A page from plain HTTP has no clipboard, so the text is selected too. */
export function copyButton(latest: Latest): TemplateResult {
  const copy = async ({ target }: Event): Promise<void> => {
    if (!(await latest())) return;
    const [button, code] = [target as HTMLElement, document.getElementById('command') as HTMLElement];
    getSelection()?.selectAllChildren(code);
    const copied = await navigator.clipboard?.writeText(code.textContent ?? '').then(
      () => true,
      () => false,
    );
    button.textContent = copied ? 'Copied' : 'Selected';
    setTimeout(() => button.replaceChildren('Copy'), COPIED_MS);
  };
  return html`<button aria-live="polite" @click=${copy}>Copy</button>`;
}
