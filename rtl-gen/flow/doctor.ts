/** Which tools this machine has, what each adds, and how to get the others. It fetches and writes nothing. */
import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import which from 'which';
import { packagePath } from '../support/files.js';
import { findPython } from './python.js';
import { bundledTool } from './tools.js';

export interface ToolReport {
  readonly name: string;
  readonly found: boolean;
  /** The versions that were found, or the programs' paths where they give none. Else what is missing or broken. */
  readonly detail: string;
  readonly adds: string;
  /** How to get it, if it was not found. */
  readonly remedy: string | null;
}

export interface DoctorReport {
  /** The version that is running, and those that declet runs on. */
  readonly node: { readonly version: string; readonly needs: string };
  readonly tools: readonly ToolReport[];
}

type Finding = Pick<ToolReport, 'found' | 'detail'>;

interface Check {
  readonly name: string;
  readonly adds: string;
  readonly remedy: string;
  readonly look: () => Promise<Finding>;
}

const PROBE = { all: true, reject: false, stdin: 'ignore', timeout: 60_000 } as const;

async function program(name: string, versionFlag: string | undefined): Promise<Finding> {
  const path = await which(name, { nothrow: true });
  if (!path) return { found: false, detail: `${name} is not on PATH` };
  if (!versionFlag) return { found: true, detail: path };
  const { all = '', failed, shortMessage } = await execa(path, [versionFlag], PROBE);
  const [line] = all.trim().split(/\r?\n/);
  return failed
    ? { found: false, detail: `${path} does not run: ${line || shortMessage}` }
    : { found: true, detail: line || path };
}

/** Programs that are of use only together, each with the flag that makes it give its version. */
function programs(...wanted: readonly (readonly [name: string, versionFlag?: string])[]): Check['look'] {
  return async () => {
    const findings = await Promise.all(wanted.map(([name, flag]) => program(name, flag)));
    const found = findings.every((finding) => finding.found);
    const details = findings.filter((finding) => finding.found === found).map(({ detail }) => detail);
    return { found, detail: details.join('; ') };
  };
}

function loads(packageName: string, detail: string): Promise<Finding> {
  return import(packageName).then(
    () => ({ found: true, detail }),
    ({ message }: Error) => ({ found: false, detail: `it does not load: ${message.split('\n')[0]}` }),
  );
}

function bundled(name: string): Check['look'] {
  const packageName = `@yowasp/${name}`;
  return async () => loads(packageName, bundledTool(packageName, name).version);
}

async function python(): Promise<Finding> {
  const tool = await findPython();
  if (!tool) return { found: false, detail: 'none of python3, python and py on PATH is a Python 3' };
  const [path, ...leading] = tool.command;
  const { failed } = await execa(path, [...leading, '-I', '-B', '-c', 'import venv, ensurepip'], PROBE);
  return { found: !failed, detail: `${tool.version} (${path})${failed ? ' has no venv or no ensurepip' : ''}` };
}

const REINSTALL = 'install declet again; in a clone, npm ci';
const SUITE = 'the OSS CAD Suite has them for Linux, macOS and Windows';

const CHECKS: readonly Check[] = [
  {
    name: 'Yosys, bundled',
    adds: 'synth, build, prove and the builtin simulator',
    remedy: REINSTALL,
    look: bundled('yosys'),
  },
  {
    name: 'nextpnr-ice40, bundled',
    adds: 'clock rates and bitstreams for iCE40',
    remedy: REINSTALL,
    look: bundled('nextpnr-ice40'),
  },
  {
    name: 'Verilator',
    adds: 'the fastest simulation, for verify and sweep',
    remedy: 'Debian: apt install verilator make g++. macOS: brew install verilator',
    look: programs(['verilator', '--version'], ['make', '--version'], ['g++', '--version']),
  },
  {
    name: 'Icarus Verilog',
    adds: 'four-state simulation, in which an X shows: --sim icarus',
    remedy: 'Debian: apt install iverilog. macOS: brew install icarus-verilog',
    look: programs(['iverilog', '-V'], ['vvp', '-V']),
  },
  {
    name: 'Python 3',
    adds: 'clock rates and bitstreams for ECP5, with tools that are fetched from PyPI on first use',
    remedy: 'Debian: apt install python3 python3-venv. Elsewhere: the installer from python.org',
    look: python,
  },
  {
    name: 'ECP5 tools, native',
    adds: 'clock rates and bitstreams for ECP5, without Python or a download',
    remedy: SUITE,
    look: programs(['nextpnr-ecp5', '--version'], ['ecppack']),
  },
  {
    name: 'Yosys, native',
    adds: 'synthesis with --tools native',
    remedy: 'Debian: apt install yosys. macOS: brew install yosys',
    look: programs(['yosys', '--version']),
  },
  {
    name: 'iCE40 tools, native',
    adds: 'routing for iCE40 with --tools native',
    remedy: `Debian: apt install nextpnr-ice40 fpga-icestorm; ${SUITE}`,
    look: programs(['nextpnr-ice40', '--version'], ['icepack']),
  },
  {
    name: 'OpenSTA',
    adds: 'delays with flip-flops, and named critical paths, for synth --liberty',
    remedy: 'Debian: apt install opensta',
    look: programs(['sta', '-version']),
  },
  {
    name: 'openFPGALoader',
    adds: 'loading a bitstream: build --flash',
    remedy: 'Debian: apt install openfpgaloader. macOS: brew install openfpgaloader',
    look: programs(['openFPGALoader', '-V']),
  },
  {
    name: 'serialport',
    adds: 'talking to a board: --port, for calc, run and verify',
    remedy: 'npm install serialport',
    look: () => loads('serialport', 'the package loads'),
  },
  {
    name: 'Slurm',
    adds: 'sweeps on a cluster: sweep --executor slurm',
    remedy: "run declet on a cluster's login node",
    // Even for their version, these look for a controller on the network.
    look: programs(['sbatch'], ['squeue'], ['scancel']),
  },
];

export async function doctor(): Promise<DoctorReport> {
  const { engines } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { engines: { node: string } };
  const tools = await Promise.all(
    CHECKS.map(async ({ name, adds, remedy, look }): Promise<ToolReport> => {
      const { found, detail } = await look();
      return { name, found, detail, adds, remedy: found ? null : remedy };
    }),
  );
  return { node: { version: process.versions.node, needs: engines.node }, tools };
}
