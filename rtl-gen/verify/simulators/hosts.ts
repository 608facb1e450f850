/** The processes of a simulation that is a program. Starting one costs more than a compiled simulator's whole batch. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import type { Tool } from '../../flow/tools.js';
import { DesignError } from '../../support/errors.js';

export interface Watch {
  /** In place of the one that the simulator was compiled with. */
  readonly signal?: AbortSignal;
  /** Called now and then, as long as the clock runs. */
  readonly alive?: () => void;
}

/** A host ends when its input does, so an idle one cannot outlive us. */
const IDLE_MS = 2000;
const LAST_LINE = /(?:^|\n)end \S+\r?\n/;
const LONGEST_LAST_LINE = 64;

class Host {
  private readonly child: ChildProcessWithoutNullStreams;
  private idle: NodeJS.Timeout | undefined;

  constructor([program, ...args]: Tool['command'], cwd: string | undefined) {
    this.child = spawn(program, args, { cwd });
    this.child.stdout.setEncoding('latin1');
    // A host that has gone shows when it closes.
    this.child.stdin.on('error', () => {});
  }

  get isOpen(): boolean {
    return this.child.stdin.writable && this.child.exitCode === null && this.child.signalCode === null;
  }

  /** All that it prints, up to its status. Unless it is `kept`, this is its last batch. */
  ask(input: string, kept: boolean, { signal, alive }: Watch): Promise<string> {
    const { child } = this;
    clearTimeout(this.idle);
    this.holdProcess('ref');
    let [output, tail, errors] = ['', '', ''];
    // In a loop that takes no simulated time, Icarus does not act on any other signal.
    const kill = (): void => void child.kill('SIGKILL');
    signal?.addEventListener('abort', kill);
    return new Promise<string>((resolve, reject) => {
      const fail = (cause: string): void => {
        const printed = output.split('\n').findLast((line) => !/^(= |\.?$)/.test(line));
        const reason = (errors || printed || cause).trim().slice(0, 2000);
        reject(signal?.aborted ? signal.reason : new DesignError(`the simulation ended early: ${reason}`));
      };
      child.stderr.on('data', (chunk: Buffer) => {
        errors += chunk;
      });
      child.stdout.on('data', (chunk: string) => {
        alive?.();
        output += chunk;
        tail = (tail + chunk.slice(-LONGEST_LAST_LINE)).slice(-LONGEST_LAST_LINE);
        if (kept && LAST_LINE.test(tail)) resolve(output);
      });
      child.on('error', (error) => fail(error.message));
      child.on('close', (code, ending) =>
        LAST_LINE.test(output) ? resolve(output) : fail(ending ?? `exit status ${code}`),
      );
      child.stdin[kept ? 'write' : 'end'](input, 'latin1');
    }).finally(() => {
      signal?.removeEventListener('abort', kill);
      for (const stream of [child.stdout, child.stderr]) stream.removeAllListeners('data');
      child.removeAllListeners('close').removeAllListeners('error');
      this.idle = setTimeout(() => child.stdin.end(), IDLE_MS).unref();
      this.holdProcess('unref');
    });
  }

  private holdProcess(how: 'ref' | 'unref'): void {
    const { child } = this;
    for (const handle of [child, ...([child.stdin, child.stdout, child.stderr] as unknown as Socket[])])
      handle?.[how]?.();
  }
}

export class Hosts {
  private readonly free: Host[] = [];

  /** A host that `loops` takes one batch after another, each from power-up. */
  constructor(
    private readonly command: Tool['command'],
    private readonly loops: boolean,
    private readonly cwd?: string,
  ) {}

  async ask(input: string, watch: Watch): Promise<string> {
    watch.signal?.throwIfAborted();
    let host = this.free.pop();
    while (host && !host.isOpen) host = this.free.pop();
    host ??= new Host(this.command, this.cwd);
    const output = await host.ask(input, this.loops, watch);
    watch.signal?.throwIfAborted();
    if (this.loops) this.free.push(host);
    return output;
  }
}
