/** The hardware library. It knows nothing of decimal arithmetic. */
export { mapBundle, muxBundle, nameAll, signalsOf, zipBundles } from './bundle.js';
export { type Cell, type CellLabel, cell, rom, table } from './cell.js';
export { evaluate, mask } from './evaluate.js';
export { explain, HardwareError, type Label, scope, section } from './graph.js';
export { isIdentifier } from './identifiers.js';
export { eachOfPacket, foldPacket, type Packeted, packetAtATime, type Turn, unfoldPacket } from './packets.js';
export { type Depth, type Pipelined, type Pipelining, pipeline, stageCount } from './pipeline.js';
export { bareInterface, type Interface, inputPort, outputPort, type Payload, streamInterface } from './ports.js';
export { READY_LAG, registeredCircuit, registeredPipe } from './registered.js';
export { allOf, anyOf, at, bitsFor, cat, constant, input, join, mux, type Operand, Signal } from './signal.js';
export { namePlanes, type Planes, type SlicedCell, slicedCell, slicedTable } from './sliced.js';
export { clocked, delayLine, Register, ram, restarting, Wire } from './state.js';
export {
  AT_SOURCE,
  type CycleRange,
  iterate,
  mapStream,
  oneAtATime,
  pipe,
  type Recurrence,
  type Stream,
} from './stream.js';
export { clockRateMHz, type DelayModel, longestPath } from './timing.js';
export { type Circuit, printVerilog } from './verilog.js';
export {
  type Controls,
  type Port,
  portWidth,
  RESET_STYLES,
  type ResetStyle,
  USUAL_CONTROLS,
} from './verilog-module.js';
