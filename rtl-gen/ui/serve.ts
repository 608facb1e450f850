/** Serves the page's files from memory, to this machine only. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { UsageError } from '../support/errors.js';
import { integerIn } from '../support/values.js';
import { pageFiles } from './site.js';

const LOOPBACK = '127.0.0.1';
const TYPES: Readonly<Record<string, string>> = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

export interface ServeOptions {
  /** By default, any that is free. */
  readonly port?: number | string;
}

export interface PageServer {
  readonly url: string;
  close(): Promise<void>;
}

export async function servePage(options: ServeOptions = {}): Promise<PageServer> {
  const port = integerIn('--port', options.port ?? 0, 0, 65535);
  const files = new Map(Object.entries(pageFiles()));
  const server = createServer(({ method, url = '' }, response) => {
    const name = url.replace(/^\/|\?.*/gs, '') || 'index.html';
    const content = files.get(name);
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (content === undefined) response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found\n');
    else {
      const type = `${TYPES[extname(name)]}; charset=utf-8`;
      response.writeHead(200, { 'content-type': type, 'cache-control': 'no-cache' }).end(content);
    }
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((cause: NodeJS.ErrnoException) => {
    const problem = { EADDRINUSE: 'it is in use', EACCES: 'permission denied' }[cause.code ?? ''] ?? cause.message;
    throw new UsageError(`cannot serve on port ${port}: ${problem}; give another --port, or --out for files`, {
      cause,
    });
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: (): Promise<void> =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
