import { createReadStream, existsSync } from 'node:fs';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { digestOf } from '../base/digest.js';
import { WordwireError } from '../base/errors.js';
import { readPageBody } from '../fetch/read-page-body.js';
import type { CountingServices } from '../graphql/services.js';
import type { FoundPage } from '../pages/page.js';
import { PageBody } from '../pages/page-body.js';
import { unreadableFile } from './unreadable-file.js';

/** Without one of these the content decides. */
const TYPES = new Map([
  ['.html', 'text/html'],
  ['.htm', 'text/html'],
  ['.xhtml', 'application/xhtml+xml'],
  ['.txt', 'text/plain'],
  ['.md', 'text/markdown'],
  ['.markdown', 'text/markdown'],
  ['.csv', 'text/csv'],
  ['.json', 'application/json'],
  ['.xml', 'application/xml'],
  ['.pdf', 'application/pdf'],
]);

const OFFICE_NAME = /\.(?:docx?|pptx?|xlsx?|od[tps]|epub|rtf|xlf|xliff|tmx|pot?|srt|vtt)$/i;

/** `example.com/a.html` is an address, and `a.html` a file even if it is missing. */
export function isLocal(target: string): boolean {
  if (/^https?:/i.test(target)) return false;
  const [first = ''] = target.split('/');
  return (
    target === '-' ||
    existsSync(target) ||
    /^(?:file:|[./~]|[a-z]:\\)/i.test(target) ||
    TYPES.has(extname(first).toLowerCase()) ||
    OFFICE_NAME.test(first)
  );
}

export async function readLocalPage(target: string, { workers, settings }: CountingServices): Promise<FoundPage> {
  const path = target.startsWith('file:') ? fileURLToPath(target) : target;
  const chunks = target === '-' ? process.stdin : createReadStream(path);
  const incoming = { chunks, path, contentType: TYPES.get(extname(path).toLowerCase()) };
  const { body: html, contentType } = await readPageBody(incoming, settings).catch((error: unknown) => {
    if (error instanceof WordwireError) throw error;
    throw unreadableFile(target, error);
  });
  const { body } = await workers.run('read', { html, contentType });
  const head = {
    uri: target,
    finalUri: target,
    contentType,
    version: digestOf(html),
    fetchedAt: Date.now(),
    expiresAt: 0,
    exceptions: [],
  };
  return { head, body: new PageBody(body), source: 'ORIGIN' };
}
