/** The hardware library. It knows nothing of decimal arithmetic. */
export { mapBundle, meanAll, muxBundle, nameAll, signalsOf, zipBundles } from './graph/bundle.js';
export { type Cell, type CellLabel, cell, rom, table } from './graph/cell.js';
export { evaluate, mask } from './graph/evaluate.js';
export { explain, HardwareError, type Label, scope, section } from './graph/graph.js';
export { isIdentifier } from './graph/identifiers.js';
export { allOf, anyOf, at, bitsFor, cat, constant, input, join, mux, type Operand, Signal } from './graph/signal.js';
export { namePlanes, type Planes, type SlicedCell, slicedCell, slicedTable } from './graph/sliced.js';
export { clocked, delayLine, Register, ram, restarting, Wire } from './graph/state.js';
export {
  eachOfPacket,
  everyTurn,
  foldPacket,
  type Packeted,
  packetAtATime,
  seenInPacket,
  type Turn,
  turnsOf,
  unfoldPacket,
} from './handshake/packets.js';
export {
  bareInterface,
  type Interface,
  inputPort,
  outputPort,
  type Payload,
  streamInterface,
} from './handshake/ports.js';
export { READY_LAG, registeredCircuit, registeredLockstep, registeredPipe } from './handshake/registered.js';
export { alongside, holding, settle } from './handshake/steady.js';
export {
  AT_SOURCE,
  type CycleRange,
  iterate,
  later,
  mapStream,
  movingWhenEmpty,
  oneAtATime,
  pipe,
  type Recurrence,
  type Stream,
} from './handshake/stream.js';
export { KEPT_CYCLES, onlyKept, packetByPacket } from './handshake/tables.js';
export { type Depth, type Pipelined, type Pipelining, pipeline, stageCount } from './schedule/pipeline.js';
export { clockRateMHz, type DelayModel, type LutRam, longestPath } from './schedule/timing.js';
export { type BlockRegisters, type DspPrimitive, hasPrimitives } from './verilog/dsp-primitive.js';
export { type Circuit, printVerilog } from './verilog/file.js';
export { logicOf } from './verilog/logic.js';
export {
  type Controls,
  type Port,
  portWidth,
  RESET_STYLES,
  type ResetStyle,
  USUAL_CONTROLS,
} from './verilog/module.js';
