/** The page's worker. It does one task for each message, and answers with the outcome. */
import { DesignError, UsageError } from '../../support/errors.js';
import { calculation } from './calculation.js';
import { preview } from './preview.js';

const TASKS = { preview, calculation } as const;

export type Tasks = typeof TASKS;
export type Outcome<T> = { readonly value: T } | { readonly error: string };

function outcomeOf(task: keyof Tasks, request: never): Outcome<unknown> {
  try {
    return { value: TASKS[task](request) };
  } catch (error) {
    if (error instanceof UsageError || error instanceof DesignError) return { error: error.message };
    return { error: `declet has a fault here: ${error}` };
  }
}

addEventListener('message', ({ data }: MessageEvent<{ task: keyof Tasks; request: never }>) => {
  postMessage(outcomeOf(data.task, data.request));
});
