/** Tools know a user's Verilog as `unit.v`, beside files of ours. Their messages should name the user's file. */
import { DesignError } from '../support/errors.js';

/** Lines of `unit.v` past the end of `verilog` are ours too: a bus's driver. */
export function namingFile<E>(error: E, path: string | undefined, verilog: string): E | DesignError {
  if (path === undefined || !(error instanceof DesignError)) return error;
  const lines = verilog.split('\n').length;
  const message = error.message.replace(
    /(?<![\w./-])(?:\.\/)?(unit|bench|host)\.v\b(?::(\d+)((?:[:.-]\d+)*))?/g,
    (_place, file: string, line: string | undefined, columns: string) => {
      if (file !== 'unit' || Number(line) > lines) return `${path} (where the test bench connects to it)`;
      return line === undefined ? path : `${path}:${line}${columns}`;
    },
  );
  return message === error.message ? error : new DesignError(message, { cause: error });
}
