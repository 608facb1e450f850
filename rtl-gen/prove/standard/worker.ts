/** A process that answers questions, one at a time. */
import { OutOfTime } from '../solver.js';
import { type Order, type Reply, timedAnswer } from './pool.js';

// Ctrl-C reaches this process too. Its parent decides, and the channel closes however the parent ends.
process.on('SIGINT', () => {}).on('disconnect', () => process.exit());
process.on('message', async ({ question, milliseconds }: Order) => {
  const reply = await timedAnswer(question, { deadline: performance.now() + milliseconds }).catch(
    (error: unknown): Reply => {
      if (error instanceof OutOfTime) return 'out of time';
      throw error;
    },
  );
  process.send?.(reply, () => {});
});
