// `garland serve [FILE]`
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { packageFile } from '../../../workers/node-pool.ts';
import { DEFAULT_PORT, fragmentOf, isLink, linkTo } from '../../formats/link/address.ts';
import { SERVED_FRAGMENT, type Served } from '../../formats/served.ts';
import { InputError, messageOf } from '../../language/errors.ts';
import type { Parameters } from '../../netlist/names.ts';
import type { CommandDefinition } from '../command.ts';
import { FILE_HELP, readDiagram } from '../input.ts';
import { jsonOption, paramOption, wholeNumber } from '../options.ts';
import { createSiteServer, LOOPBACK } from '../server.ts';
import { causeOf } from '../system-error.ts';

interface Options {
  readonly port?: number;
  readonly param?: Parameters;
}

const serve: CommandDefinition = {
  summary: 'serve the editor on this machine and print its address',
  examples: ['garland serve', 'garland serve model.madl --port 8080'],
  define(command, session): void {
    command
      .argument('[FILE]', FILE_HELP)
      .option(
        '--port <N>',
        `the port, or 0 for any (default: ${DEFAULT_PORT} if it is free)`,
        wholeNumber(0, 65535),
      )
      .addOption(paramOption())
      .addOption(jsonOption())
      .action(async (file: string | undefined, { port, param }: Options) => {
        const { fragment, served } = await offer(file, param);
        const server = createSiteServer(siteFolder(), served);
        const bound = await listen(server, port);
        const base = `http://${bound.address}:${bound.port}/`;
        const url = fragment ? linkTo(base, fragment) : base;
        session.result({ url }, url);
        session.note('Garland is running at this address. Ctrl-C stops it.');
        await once(server, 'close');
      });
  },
};

/** Reads the file first, so that a bad one is refused here and not in the page. */
async function offer(
  file: string | undefined,
  parameters?: Parameters,
): Promise<{ fragment?: string; served?: () => Promise<Served> }> {
  if (file === undefined) return {};
  const first = await readDiagram(file, parameters);
  if (isLink(file) && !parameters) return { fragment: fragmentOf(file) };
  const again = (): Promise<Served> =>
    readDiagram(file, parameters).catch((error) => ({ error: messageOf(error) }));
  return { fragment: SERVED_FRAGMENT, served: file === '-' ? async () => first : again };
}

function siteFolder(): string {
  if (!existsSync(packageFile('dist/site/index.html')))
    throw new Error('The site is not built. Run "npm run build".');
  return fileURLToPath(packageFile('dist/site'));
}

/** The browser keeps diagrams by port, so the usual one is taken whenever it is free. */
async function listen(server: Server, port?: number): Promise<AddressInfo> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, LOOPBACK), 'listening');
    return server.address() as AddressInfo;
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    throw new InputError(`Port ${port} cannot be used: ${causeOf(error)}.`);
  }
}

export default serve;
