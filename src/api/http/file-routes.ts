import type { IncomingMessage } from 'node:http';
import type { Params } from '../graphql/documents/query-cache.js';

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

export const uploadParamsOf = ({ url }: IncomingMessage): Params => ({
  query: UPLOAD,
  variables: { name: new URLSearchParams(url?.split('?')[1]).get('name') },
});
