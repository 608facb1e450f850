/** Our own designs at the clock rates that they were tuned for, beside Intel's library. */
import { against, INTEL, INTEL_128, speedUps } from '../intel.js';

const [format, device] = ['decimal64', 'ecp5-85k'];

export const TUNED = [
  { unit: 'add', format: 'decimal64-bid', freq: 150 },
  { unit: 'mul', format, freq: 150 },
  { unit: 'mul', format: 'decimal64-bid', freq: 120 },
  { unit: 'sqrt', format, arch: 'pipelined', freq: 110 },
].map((point) => ({ ...point, device }));

export const WITH_PRIMITIVES = [
  { unit: 'mul', freq: 180 },
  { unit: 'fma', freq: 165 },
  { unit: 'div', arch: 'pipelined', freq: 145 },
  { unit: 'fpu', arch: 'pipelined', freq: 120 },
].map((point) => ({ ...point, format, device, primitives: true }));

/** Each at a depth beyond which stages gain little. */
export const WIDEST = [
  { unit: 'add', stages: 12 },
  { unit: 'mul', stages: 18 },
  { unit: 'fma', stages: 21 },
  { unit: 'div', arch: 'pipelined', stages: 62 },
].map((point) => ({ ...point, format: 'decimal128', device }));

export default {
  speed: against(
    INTEL,
    [{ unit: 'add', format, stages: 12, device }, ...TUNED, { unit: 'div', format, stages: 8, device }],
    speedUps,
  ),
  'speed-primitives': against(INTEL, WITH_PRIMITIVES, speedUps),
  'speed-128': against(INTEL_128, WIDEST, speedUps),
};
