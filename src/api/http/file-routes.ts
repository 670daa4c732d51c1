import type { IncomingMessage } from 'node:http';
import { badInput } from '../../base/errors.js';
import type { Params } from '../graphql/documents/query-cache.js';
import type { Peer } from '../graphql/operation.js';

// Each is an operation like any other, so that it passes the same checks.

export const UPLOAD_PATH = '/uploads';
const DOWNLOAD_PATH = /^\/site-counts\/([\w-]{1,64})\/(?:(pages|languages|repeats|words|bands)\.csv|segments\.xlf)$/;
const CSV = 'query Csv($id: ID!, $table: SiteCountTable!) { siteCount(id: $id) { file: csv(table: $table) } }';
const XLIFF = 'query Xliff($id: ID!) { siteCount(id: $id) { file: xliff } }';
const UPLOAD = 'mutation Upload($name: String) { upload: uploadText(text: "", name: $name) { uri expiresAt } }';

export interface FileDownload {
  params: Params;
  headers: Record<string, string>;
}

export function downloadAt(path: string): FileDownload | undefined {
  const [, id, table] = DOWNLOAD_PATH.exec(path) ?? [];
  if (!id) return undefined;
  const [type, name] = table ? ['text/csv', `site-count-${table}.csv`] : ['application/xliff+xml', 'segments.xlf'];
  return {
    params: table ? { query: CSV, variables: { id, table: table.toUpperCase() } } : { query: XLIFF, variables: { id } },
    headers: { 'content-type': `${type}; charset=utf-8`, 'content-disposition': `attachment; filename="${name}"` },
  };
}

async function* bodyOf(request: IncomingMessage & { body?: unknown }): AsyncGenerator<Uint8Array> {
  const { headers, body } = request;
  if (
    headers['content-type']?.startsWith('multipart/form-data') ||
    (headers['content-encoding'] ?? 'identity') !== 'identity'
  )
    throw badInput('Send the bytes of the file as they are, as curl --data-binary @FILE does.');
  if (request.readableEnded && body instanceof Uint8Array) return yield body;
  if (request.readableEnded) throw badInput('A body parser of the host program has taken the file.');
  try {
    // A refusal can only be sent while the socket is open.
    yield* request.iterator({ destroyOnReturn: false });
  } catch {
    throw badInput('The upload was cut off.');
  }
}

export function uploadIn(request: IncomingMessage): { params: Params; file: Peer['file'] } {
  const name = new URLSearchParams(request.url?.split('?')[1]).get('name');
  const length = Number(request.headers['content-length'] ?? 0);
  return { params: { query: UPLOAD, variables: { name } }, file: { chunks: bodyOf(request), length } };
}
