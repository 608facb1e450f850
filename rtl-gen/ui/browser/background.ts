/** Runs a task in a worker, so that the page answers while a large design is made. */
import type { Message, Outcome, Tasks } from '../worker/main.js';
import { sqlParser } from './sql-parser.js';

/** The bundler puts it here. A page from `file://` may start a worker from a Blob, but not from a file. */
declare const WORKER_SOURCE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** A task that is no longer wanted has this long to end, which saves starting another worker. */
const PATIENCE_MS = 500;

type ValueOf<K extends keyof Tasks> = Awaited<ReturnType<Tasks[K]>>;

/** Only the latest request gets an outcome. */
export class Background<K extends keyof Tasks> {
  /** That of an earlier request, while it is busy. */
  outcome: Outcome<ValueOf<K>> | undefined;
  isBusy = false;
  private worker: Worker | undefined;
  private request: Parameters<Tasks[K]>[0] | undefined;
  private hasQuery = false;
  private waiting: (() => void)[] = [];
  /** Set while the worker is on a request that is out of date. */
  private deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly task: K,
    private readonly onOutcome: () => void,
  ) {}

  get value(): ValueOf<K> | undefined {
    return this.outcome && 'value' in this.outcome ? this.outcome.value : undefined;
  }

  /** The value for the latest request, once there is an outcome. */
  async latest(): Promise<ValueOf<K> | undefined> {
    if (this.isBusy) await new Promise<void>((resolve) => this.waiting.push(resolve));
    return this.value;
  }

  isLatest(request: Parameters<Tasks[K]>[0]): boolean {
    return JSON.stringify(request) === JSON.stringify(this.request);
  }

  ask(request: Parameters<Tasks[K]>[0], hasQuery = false): void {
    if (this.isLatest(request)) return;
    [this.request, this.hasQuery] = [request, hasQuery];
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
    const { worker, task, request } = this;
    // If that worker was stopped while the parser loaded, the message comes to nothing.
    Promise.resolve(this.hasQuery ? sqlParser() : undefined).then(
      (parser) => worker.postMessage({ task, request, sqlParser: parser } satisfies Message),
      ({ message }: Error) => worker === this.worker && this.finish({ error: message }),
    );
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

  private finish(outcome: Outcome<ValueOf<K>>): void {
    if (this.deadline !== undefined) {
      this.send();
      return;
    }
    [this.outcome, this.isBusy] = [outcome, false];
    this.onOutcome();
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
