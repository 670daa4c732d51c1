import { readFile } from 'node:fs/promises';
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { digestOf } from '../../base/digest.js';
import { packageFile } from '../../base/package-info.js';
import { sendText } from '../respond.js';

const STRICT_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";
/** Everything is inline, so the page needs nothing from any other host, and may load nothing from one. */
const GRAPHIQL_POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; style-src 'unsafe-inline'; img-src data:; font-src data:; worker-src blob:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'";
export const SCHEMA_PATH = '/schema.graphql';
const HTML = 'text/html; charset=utf-8';

const built = (name: string, type: string) => ({
  type,
  policy: STRICT_POLICY,
  load: () => readFile(packageFile(`dist/web/${name}`)),
});

/** Nine megabytes of source, loaded only when someone looks. */
const loadGraphiql = async () => Buffer.from(await (await import('./graphiql.js')).renderExplorer());

const PAGES = new Map([
  ['/', built('index.html', HTML)],
  ['/app.js', built('app.js', 'text/javascript; charset=utf-8')],
  ['/app.css', built('app.css', 'text/css; charset=utf-8')],
  ['/icon.svg', built('icon.svg', 'image/svg+xml')],
  [
    SCHEMA_PATH,
    { type: 'text/plain; charset=utf-8', policy: STRICT_POLICY, load: () => readFile(packageFile('schema.graphql')) },
  ],
  ['/graphql', { type: HTML, policy: GRAPHIQL_POLICY, load: loadGraphiql }],
]);

interface Content {
  plain: Buffer;
  packed: Buffer;
  etag: string;
}

/** The web page, GraphiQL and the schema, each read and compressed on first use. */
export class StaticPages {
  private readonly contents = new Map<string, Promise<Content>>();

  has(path: string): boolean {
    return PAGES.has(path);
  }

  async send(
    path: string,
    request: IncomingMessage,
    response: ServerResponse,
    common: OutgoingHttpHeaders,
  ): Promise<void> {
    const page = PAGES.get(path);
    if (!page) throw new Error(`Expected a static page at ${path}`);
    const content =
      this.contents.get(path) ??
      page
        .load()
        .then(async (plain) => ({ plain, packed: await promisify(gzip)(plain), etag: `W/"${digestOf(plain)}"` }));
    this.contents.set(path, content);
    const { plain, packed, etag } = await content;
    const headers = {
      ...common,
      etag,
      'content-type': page.type,
      'content-security-policy': page.policy,
      'referrer-policy': 'no-referrer',
      'cache-control': 'no-cache',
      vary: 'Accept, Accept-Encoding, Origin',
    };
    if (request.headers['if-none-match'] === etag) response.writeHead(304, headers).end();
    else if (request.headers['accept-encoding']?.includes('gzip'))
      sendText(response, 200, { ...headers, 'content-encoding': 'gzip' }, packed);
    else sendText(response, 200, headers, plain);
  }
}
