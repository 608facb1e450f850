/** The page's address is its state. Each change goes there, to the workers, and then to the screen. */
import type { Menu } from '../menu.js';
import type { MeasuredRow } from '../worker/measured.js';
import type { Preview } from '../worker/preview.js';
import { type Address, type Choices, readAddress } from './address.js';
import { Background } from './background.js';
import { calculationRequest, calculatorChoices } from './calculator.js';
import { changed, droppedText } from './design-changes.js';
import { completed, QUERY } from './design-fields.js';
import { Steps } from './steps.js';
import { answersRequest } from './trial-rows.js';
import { designTitle } from './wording.js';

export interface PageData {
  readonly menu: Menu;
  readonly measurements: readonly MeasuredRow[];
}

export class State {
  address: Address = readAddress('');
  /** What the latest step dropped. */
  notice = '';
  readonly menu: Menu;
  readonly previews: Background<'preview'>;
  readonly pinnedPreviews: Background<'preview'>;
  readonly calculations: Background<'calculation'>;
  readonly answers: Background<'answers'>;
  readonly bundles: Background<'bundle'>;
  private readonly steps = new Steps();

  constructor(
    private readonly data: PageData,
    private readonly draw: () => void,
  ) {
    this.menu = data.menu;
    this.previews = new Background('preview', draw);
    this.pinnedPreviews = new Background('preview', draw);
    this.calculations = new Background('calculation', draw);
    this.answers = new Background('answers', draw);
    this.bundles = new Background('bundle', draw);
  }

  get hasQuery(): boolean {
    return this.address.design.unit === QUERY;
  }

  get hasPinned(): boolean {
    return Object.keys(this.address.pinned).length > 0;
  }

  /** The design on screen, unless it is still that of another unit. */
  get shown(): Preview | undefined {
    const { value } = this.previews;
    return value?.manifest.unit === this.address.design.unit ? value : undefined;
  }

  followAddress(): void {
    this.notice = '';
    const { design, calculator, pinned } = readAddress(location.hash);
    const isPinned = Object.keys(pinned).length > 0;
    this.show({
      design: completed(this.menu, design),
      calculator,
      pinned: isPinned ? completed(this.menu, pinned) : {},
    });
  }

  /** `typingIn` names the field, if the change is one of a text that is being typed. */
  choose(change: Partial<Address>, typingIn?: string, notice = ''): void {
    this.notice = notice || (this.steps.continues(typingIn) ? this.notice : '');
    const next = { ...this.address, ...change };
    // The step comes first, so that the one before it keeps its own title.
    this.steps.record(next, typingIn);
    this.show(next);
  }

  chooseForDesign(key: string, value: string, isTyped = false, calculator: Choices = this.address.calculator): void {
    const before = this.address.design;
    const design = changed(this.menu, before, key, value, this.shown?.manifest.options);
    this.choose({ design, calculator }, isTyped ? key : undefined, droppedText(before, design, key));
  }

  askForBundle({ manifest }: Preview): void {
    this.bundles.ask(manifest.options, manifest.unit === QUERY);
    this.draw();
  }

  dismiss(): void {
    this.notice = '';
    this.draw();
  }

  private show(address: Address): void {
    const { menu, measurements } = this.data;
    const { design, calculator, pinned } = address;
    this.address = address;
    document.title = `${designTitle(design)} · declet`;
    this.previews.ask({ options: design, measurements }, this.hasQuery);
    if (this.hasPinned) this.pinnedPreviews.ask({ options: pinned, measurements }, pinned.unit === QUERY);
    if (this.hasQuery) this.answers.ask(answersRequest(menu, address), true);
    else this.calculations.ask(calculationRequest(menu, calculatorChoices(menu, calculator, design)));
    this.draw();
  }
}
