/** The proofs in the table of docs/proofs.md. Each throws unless it succeeds, and gives the solver's seconds. */
import assert from 'node:assert/strict';
import { findFormat } from '../../rtl-gen/formats/index.js';
import { generate, prove } from '../../rtl-gen/index.js';
import { finishVerilog, proveFinish, type Shape } from '../support/finish.js';

export const SIZES = ['decimal32', 'decimal64', 'decimal128'];

const ops = 'nextUp,nextDown,scaleB,logB,quantum,copy,negate,abs,copySign,compareTotalMag,isCanonical';

const ofUnit = (options) => async (format: string) => {
  const { claims } = await prove(generate({ ...options, format, stages: 0 }), { only: ['standard'], timeout: 3600 });
  assert.deepEqual(
    claims.filter(({ verdict }) => verdict !== 'proved'),
    [],
  );
  return claims.reduce((sum, { cases }) => sum + cases.cpuSeconds, 0);
};

/** Normalise, round and pack alone, for any digits and exponent. */
const ofRounding = (shape: Shape) => async (name: string) => {
  const format = findFormat(name);
  const { wrongFor, cpuSeconds } = await proveFinish(finishVerilog(format, shape), format, shape);
  assert.equal(wrongFor, undefined);
  return cpuSeconds;
};

export const PROOFS = {
  add: { formats: SIZES.slice(0, 2), run: ofUnit({ unit: 'add' }) },
  alu: { formats: SIZES.slice(0, 2), run: ofUnit({ unit: 'alu' }) },
  fpu: { formats: SIZES.slice(0, 2), run: ofUnit({ unit: 'fpu', arch: 'fast', ops }) },
  'fpu-fused': { formats: ['decimal32'], run: ofUnit({ unit: 'fpu', arch: 'fast', ops: `fma,${ops}` }) },
  mul: { formats: SIZES, run: ofUnit({ unit: 'mul' }) },
  fma: { formats: ['decimal32'], run: ofUnit({ unit: 'fma' }) },
  'product-rounding': { formats: SIZES, run: ofRounding('product') },
  'fused-rounding': { formats: SIZES, run: ofRounding('fused') },
  'to-bid': { formats: ['decimal32'], run: ofUnit({ unit: 'convert', to: 'decimal32-bid' }) },
};
