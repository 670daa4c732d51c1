import type { Params } from '../../graphql/documents/query-cache.js';

const PATH = /^\/site-counts\/([\w-]{1,64})\/(pages|languages|repeats|words)\.csv$/;
const QUERY = 'query Csv($id: ID!, $table: SiteCountTable!) { siteCount(id: $id) { csv(table: $table) } }';

export interface CsvDownload {
  params: Params;
  headers: Record<string, string>;
}

/** A download is a query like any other, so that it passes the same checks. */
export function csvDownloadAt(path: string): CsvDownload | undefined {
  const [, id, table] = PATH.exec(path) ?? [];
  if (!table) return undefined;
  return {
    params: { query: QUERY, variables: { id, table: table.toUpperCase() } },
    headers: {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': `attachment; filename="site-count-${table}.csv"`,
    },
  };
}
