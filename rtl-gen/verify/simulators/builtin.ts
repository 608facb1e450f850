/** The simulator that needs only npm packages. */
import { setImmediate } from 'node:timers/promises';
import type { Netlist } from '../../netlist/netlist.js';
import { compileNetlist } from '../../netlist/read-netlist.js';
import { Random } from '../random.js';
import type { Watch } from './hosts.js';
import { type Batch, type BatchResult, NO_WINDOW, type Simulation, type Simulator, type Window } from './simulator.js';
import { VcdRecorder } from './vcd.js';

/** The event loop gets a turn this often, for progress and for signals. */
const CYCLES_BETWEEN_YIELDS = 512;

async function runBench(
  netlist: Netlist,
  { seed, stimuli }: Batch,
  window: Window,
  { signal, alive }: Watch,
  wave?: VcdRecorder,
): Promise<BatchResult> {
  const read = (name: string): number => netlist.get(netlist.port(name));
  const write = (name: string, value: number): void => netlist.set(netlist.port(name), value);
  netlist.powerUp(new Random(seed));
  write('seed', seed);
  write('count', stimuli.length);
  write('start', 1);
  netlist.settle();
  netlist.clock();
  write('start', 0);

  const responses: string[] = [];
  for (let cycle = 1; ; cycle++) {
    // `sent` is a register, so it can be read before the logic has settled.
    const stimulus = stimuli[read('sent')];
    if (stimulus) netlist.setHex(netlist.port('stimulus'), stimulus);
    netlist.settle();
    if (responses.length >= window.from) wave?.sample();
    if (read('done') || responses.length > window.to)
      return { responses, status: netlist.getHex(netlist.port('status')) };
    if (read('retire')) responses.push(netlist.getHex(netlist.port('response')));
    netlist.clock();
    alive?.();
    if (cycle % CYCLES_BETWEEN_YIELDS === 0) await setImmediate(undefined, { signal });
  }
}

export const builtin: Simulator = {
  name: 'builtin',
  isInstalled: (): boolean => true,
  compile: async ({ files, top }, options): Promise<Simulation> => {
    const { tool, netlist } = await compileNetlist(files, top, options);
    return {
      tool,
      run: (batch, watch = options): Promise<BatchResult> => runBench(netlist, batch, NO_WINDOW, watch),
      trace: async (batch, window): Promise<string> => {
        const wave = new VcdRecorder(netlist);
        await runBench(netlist, batch, window, options, wave);
        return wave.text();
      },
    };
  },
};
