/** Ends a run with what was left out and why, and with one line of totals. */
import type { Reporter, TestModule } from 'vitest/node';

export default class SummaryReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]) {
    const results = modules.flatMap((module) => [...module.children.allTests()].map((test) => test.result()));
    const count = (state: string) => results.filter((result) => result.state === state).length;
    const reasons = results.flatMap((result) => (result.state === 'skipped' && result.note ? [result.note] : []));
    for (const reason of new Set(reasons)) {
      console.log(`Left out ${reasons.filter((other) => other === reason).length} tests: ${reason}`);
    }
    console.log(`${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped`);
  }
}
