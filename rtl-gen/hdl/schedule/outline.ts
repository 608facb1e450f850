/** A circuit as a list of its sections: what each does, how slow it is, and how many bits it holds. */

import { type Bits, type Node, topologicalOrder } from '../graph/graph.js';
import { StepTitles } from '../verilog/commentary.js';
import { type DelayModel, visitPaths } from './timing.js';

/** A stage of a pipeline, or another section of the Verilog, such as a recurrence. */
export interface Section {
  readonly title: string;
  readonly steps: StepTitles;
  /** The longest stretch of logic that ends here. */
  delayNs: number;
  /** A stage's registers are those that it reads from. */
  registerBits: number;
  ramBits: number;
  /** The sections whose signals it reads. It is among them if its registers load from its own logic. */
  readonly sources: Set<Section>;
}

const STAGE = /stage \d+$/;

/** Logic outside any section goes by its outermost scope. */
function titleOf({ section, prefix }: Node): string {
  return section || prefix.split('_')[0] || 'logic';
}

function sectionsOf(nodes: readonly Node[]): Map<Node, Section> {
  const sections = new Map<Node, Section>();
  const shared = new Map<string, Section>();
  let open: Section | undefined;
  for (const node of nodes.toSorted((a, b) => a.id - b.id)) {
    const title = titleOf(node);
    if (title !== open?.title) {
      open = shared.get(title) ?? {
        title,
        steps: new StepTitles(),
        delayNs: 0,
        registerBits: 0,
        ramBits: 0,
        sources: new Set(),
      };
      // Stages are never shared by title: each is made in one go, so a later one of the same title belongs to another
      // pipeline.
      if (!STAGE.test(title)) shared.set(title, open);
    }
    sections.set(node, open);
  }
  return sections;
}

/** In the order in which they were made. */
export function outlineOf(roots: readonly Bits[], model: DelayModel): Section[] {
  const order = topologicalOrder(roots);
  const sections = sectionsOf(order.filter(({ op }) => op.kind !== 'constant' && op.kind !== 'input'));
  for (const [{ op, width, step, operands }, section] of sections) {
    if (op.kind === 'register') section.registerBits += width;
    if (op.kind === 'ram') section.ramBits += width * op.depth;
    if (op.kind === 'lutRam') section.ramBits += width * (model.lutRam?.words ?? 0);
    section.steps.add(step);
    for (const { node } of operands.flat()) {
      const source = sections.get(node);
      if (source && (source !== section || op.kind === 'register')) section.sources.add(source);
    }
  }
  visitPaths(order, model, (node, ns) => {
    const section = sections.get(node);
    if (section) section.delayNs = Math.max(section.delayNs, ns);
  });
  return [...new Set(sections.values())];
}
