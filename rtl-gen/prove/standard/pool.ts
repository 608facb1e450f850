/** Answers questions in this process, or side by side in others. */
import { type ChildProcess, spawn } from 'node:child_process';
import { nodeScript } from '../../flow/tools.js';
import { DesignError } from '../../support/errors.js';
import { type Limits, OutOfTime } from '../solver.js';
import { answer } from './merge.js';
import type { Assignment, Question } from './question.js';

export interface Answer {
  readonly found: Assignment | undefined;
  readonly cpuSeconds: number;
}

export interface Order {
  readonly question: Question;
  readonly milliseconds: number;
}

export type Reply = Answer | 'out of time';

export async function timedAnswer(question: Question, limits: Limits): Promise<Answer> {
  const before = process.cpuUsage();
  const found = await answer(question, limits);
  const { user, system } = process.cpuUsage(before);
  return { found, cpuSeconds: (user + system) / 1e6 };
}

/** Starts a process for each question that finds none idle. */
export class Pool {
  private readonly all: ChildProcess[] = [];
  private readonly idle: ChildProcess[] = [];
  private isClosed = false;

  async answer(question: Question, { deadline, signal }: Limits): Promise<Answer> {
    signal?.throwIfAborted();
    if (this.isClosed) throw new Error('the proof has ended');
    const worker = this.idle.pop() ?? this.start();
    const reply = await new Promise<Reply>((resolve, reject) => {
      const ended = (): void => reject(signal?.reason ?? new DesignError("a solver's process ended; try fewer --jobs"));
      worker.removeAllListeners('error').removeAllListeners('exit');
      worker.on('error', ended).on('exit', ended).once('message', resolve);
      worker.send?.(
        { question, milliseconds: deadline - performance.now() } satisfies Order,
        (error) => error && ended(),
      );
    });
    this.idle.push(worker);
    if (reply === 'out of time') throw new OutOfTime();
    return reply;
  }

  /** Questions that are still open fail. */
  close(): void {
    this.isClosed = true;
    for (const worker of this.all) worker.kill();
  }

  private start(): ChildProcess {
    const [program, ...args] = nodeScript(import.meta.url, 'worker');
    const worker = spawn(program, args, { stdio: ['ignore', 'ignore', 'inherit', 'ipc'], serialization: 'advanced' });
    this.all.push(worker);
    return worker;
  }
}
