import { type Command, Option } from 'commander';
import { type ServeOptions, servePage } from '../../ui/serve.js';
import { writePage } from '../../ui/site.js';
import { printResult, warn } from '../output.js';

interface UiFlags extends ServeOptions {
  readonly out?: string;
  readonly open: boolean;
  readonly json?: boolean;
}

async function openBrowser(url: string): Promise<void> {
  const failed = (): void => warn(`no browser could be started; open ${url} in one`);
  const { default: open } = await import('open');
  const opener = await open(url).catch(failed);
  opener?.on('error', failed).on('exit', (status) => status && failed());
}

export function addUiCommand(program: Command): void {
  program
    .command('ui')
    .description('choose a design in the browser, and see its estimates, pipeline, ports and Verilog')
    .option('-o, --out <dir>', 'write the page there as static files, in place of serving it')
    .addOption(new Option('--port <n>', 'serve on this port of 127.0.0.1 (default: any free one)').conflicts('out'))
    .option('--no-open', 'only print the address')
    .option('--json', 'print JSON')
    .action(async ({ out, port, open, json }: UiFlags) => {
      if (out !== undefined) {
        const files = await writePage(out);
        printResult(json, { files }, () => files);
        return;
      }
      const { url } = await servePage({ port });
      printResult(json, { url }, () => [`The page is at ${url} until you press Ctrl-C.`]);
      if (open) await openBrowser(url);
    });
}
