/** Runs a task in a worker, so that the page answers while a large design is made. */
import type { Outcome, Tasks } from '../worker/main.js';

/** The bundler puts it here. A page from `file://` may start a worker from a Blob, but not from a file. */
declare const WORKER_SOURCE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** A task that is no longer wanted has this long to end, which saves starting another worker. */
const PATIENCE_MS = 500;

/** Only the latest request gets an outcome. */
export class Background<K extends keyof Tasks> {
  /** That of an earlier request, while it is busy. */
  outcome: Outcome<ReturnType<Tasks[K]>> | undefined;
  isBusy = false;
  private worker: Worker | undefined;
  private request: Parameters<Tasks[K]>[0] | undefined;
  /** Set while the worker is on a request that is out of date. */
  private deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly task: K,
    private readonly onOutcome: () => void,
  ) {}

  ask(request: Parameters<Tasks[K]>[0]): void {
    if (JSON.stringify(request) === JSON.stringify(this.request)) return;
    this.request = request;
    if (!this.isBusy) this.send();
    else {
      this.deadline ??= setTimeout(() => {
        this.stop();
        this.send();
      }, PATIENCE_MS);
    }
  }

  private send(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.isBusy = true;
    this.worker ??= this.start();
    this.worker.postMessage({ task: this.task, request: this.request });
  }

  private start(): Worker {
    const worker = new Worker(workerUrl);
    worker.onmessage = ({ data }): void => this.finish(data);
    worker.onerror = ({ message }): void => {
      this.stop();
      this.finish({ error: `the browser could not run declet's worker${message ? `: ${message}` : ''}` });
    };
    return worker;
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private finish(outcome: Outcome<ReturnType<Tasks[K]>>): void {
    if (this.deadline !== undefined) {
      this.send();
      return;
    }
    [this.outcome, this.isBusy] = [outcome, false];
    this.onOutcome();
  }
}
