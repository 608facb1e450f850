/** Asks an architecture for its hardware. That gives only its kind and its operands: no logic is made yet. */

import { type BuildContext, budgetFor, type Hardware, isSizeless } from '../architecture/contract.js';
import { anyOf, constant, type DelayModel, HardwareError } from '../hdl/index.js';
import type { Target } from '../targets/device.js';
import { primitivesOf } from '../targets/index.js';
import type { DesignConfig } from './options/config.js';

/** The options that decide what an architecture builds. */
export type Choice = Target &
  Pick<DesignConfig, 'unit' | 'architecture' | 'format' | 'digits' | 'own'> &
  Partial<Pick<DesignConfig, 'depth'>>;

/** By the operations' names. */
export type Codes = Readonly<Record<string, number>>;

function optionsOf({ own }: Choice): BuildContext['option'] {
  return ({ name, parse }) => parse(own[name]);
}

export function operationCodes(choice: Choice): Codes {
  const { unit, architecture } = choice;
  const names = architecture.operationsFor?.(optionsOf(choice)) ?? architecture.operations;
  const unknown = names.find((name) => !unit.operations.includes(name));
  if (unknown) throw new HardwareError(`the unit ${unit.name} has no code for the operation ${unknown}`);
  return Object.fromEntries(unit.operations.flatMap((name, code) => (names.includes(name) ? [[name, code]] : [])));
}

function operationTest(codes: Codes): BuildContext['isOperation'] {
  return (op, ...names) => {
    const wanted = Object.entries(codes).filter(([name]) => names.includes(name));
    if (wanted.length === Object.keys(codes).length) return constant(1, 1);
    return anyOf(
      ...wanted.map(([name, code]) =>
        op.width > 1 ? op.eq(constant(code, op.width, `OP_${name}`)) : code ? op : op.not(),
      ),
    );
  };
}

export function delaysOf({ device, dsp, primitives, waits }: Target): DelayModel {
  const delays = waits === 'ram' ? { ...device.delays, lutRam: device.lutRam } : device.delays;
  if (!dsp) return { ...delays, dsp: undefined };
  const own = primitives && primitivesOf(device);
  return own ? { ...delays, ...own.delays } : delays;
}

/** A table's columns go straight into products. Their range checks hold them among the LUTs, away from the DSP blocks. */
const COLUMN_WIRE_NS = 0.05;

/** `defaultMHz` is what pipelines aim at if the options name no depth. */
export function contextFor(choice: Choice, defaultMHz: number = choice.device.defaultMHz): BuildContext {
  const { device, dsp, depth } = choice;
  const delays = choice.unit.hasTables ? { ...delaysOf(choice), port: COLUMN_WIRE_NS } : delaysOf(choice);
  const pipelining = { depth: depth ?? { mhz: defaultMHz }, delays };
  return {
    device,
    dsp,
    wholeProducts: choice.wholeProducts,
    budget: budgetFor(choice),
    pipelining,
    option: optionsOf(choice),
    isOperation: operationTest(operationCodes(choice)),
  };
}

export function hardwareOf(choice: Choice, context: BuildContext = contextFor(choice)): Hardware {
  const { architecture, format, digits } = choice;
  if (isSizeless(architecture)) return architecture.hardware(context);
  if ('formats' in architecture && format) return architecture.build(format, context);
  if ('digits' in architecture && digits) return architecture.build(digits, context);
  throw new HardwareError(`${architecture.name} was given no size`);
}
