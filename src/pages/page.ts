import type { WordwireError } from '../base/errors.js';
import type { OriginHeaders } from '../net/fetch/origin-headers.js';
import type { Warning } from '../text/warning.js';
import { RULES_VERSION } from '../text/words/rules-version.js';
import { addressWarningsOf } from './address-warnings.js';
import type { TextInput } from './open-text.js';
import { PageBody } from './page-body.js';
import type { PageHead, PageRecord, PageStamp } from './page-head.js';
import type { PageWorkers } from './tasks.js';
import { type View, WHOLE_PAGE } from './view.js';
import { readingSizeOf } from './work-size.js';

export type Source = 'MEMORY' | 'RESULT_CACHE' | 'DOCUMENT_STORE' | 'ORIGIN';

export interface Page {
  head: PageHead;
  body: PageBody;
}

export interface FoundPage extends Page {
  source: Source;
  /** It was fetched with somebody's headers or cookies, so no tier may keep it. */
  isPrivate?: boolean;
  /** For a shell that stands in for the rendered page: why there is none. */
  renderFailure?: WordwireError | undefined;
}

export interface PageRequest {
  /** As `pageUrlOf` spells it. */
  uri: string;
  /** The address's fragment, if it is one by which apps choose what to show. Only a browser can follow it. */
  route?: string | undefined;
  view: View;
  /** A copy fetched at or before this moment is checked with the site first. */
  fetchedAfter: number;
  /** Asks the site even though it failed a moment ago. */
  isRetry?: boolean | undefined;
  /** With these, no tier is asked, and none is told. */
  headers?: OriginHeaders | undefined;
}

export const isRendered = ({ head }: Page): boolean => head.renderWarnings !== undefined;

/** Every reason to doubt the counts of this copy through this view. */
export function warningsOfPage({ head, body, renderFailure }: FoundPage, view: View): Warning[] {
  const { uri, finalUri, downloadWarnings = [] } = head;
  const visited = {
    uri,
    finalUri,
    hints: body.description.hints,
    totalWords: body.countedText(WHOLE_PAGE).table.totalWords,
  };
  const warnings = [
    ...body.countedText(view).warnings,
    ...downloadWarnings,
    ...addressWarningsOf(visited, body.isShell),
  ];
  if (head.renderWarnings) return [...warnings, ...head.renderWarnings];
  if (!renderFailure) return warnings;
  return warnings.map((warning) =>
    warning.code === 'SCRIPT_SHELL' ? { ...warning, renderFailure: renderFailure.message } : warning,
  );
}

export const textInputOf = ({ head, body }: Page, view: View): TextInput => ({
  uri: head.finalUri,
  contentType: head.contentType,
  body: body.bytes,
  view,
});

export function isFreshFor(request: PageRequest, stamp: PageStamp): boolean {
  return stamp.fetchedAt > request.fetchedAfter && stamp.expiresAt > Date.now();
}

export function isReadFor({ body }: Page, view: View): boolean {
  return body.description.rules === RULES_VERSION && body.has(view);
}

export async function openRecord(record: PageRecord | undefined): Promise<Page | undefined> {
  const body = record && (await PageBody.open(record.body));
  return body && { head: record.head, body };
}

/** Reads the stored HTML again, for another view or under today's rules. */
export async function reread({ head, body }: Page, view: View, workers: PageWorkers, callerId?: string): Promise<Page> {
  const result = await workers.run(
    'reread',
    { body: body.bytes, view, contentType: head.contentType },
    { size: readingSizeOf(body.description), callerId },
  );
  return { head, body: new PageBody(result.body) };
}
