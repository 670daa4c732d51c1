import type { Fingerprint } from '../duplicates.js';
import type { CrawledPage, Landing } from '../outcome.js';

/** Format 1 had other names for the checkpoint and its parts. */
export interface FormatOnePage extends Omit<CrawledPage, 'checkpoint'> {
  trace: {
    queued: string[];
    leftOut: string[];
    marks?: { finalUri: string; likeness?: Fingerprint['content'] };
    home?: Landing;
  };
}

export function fromFormatOne({ trace: { queued, leftOut, marks, home }, ...page }: FormatOnePage): CrawledPage {
  const fingerprint = marks && { finalUri: marks.finalUri, content: marks.likeness };
  return { ...page, checkpoint: { queued, excluded: leftOut, fingerprint, landing: home } };
}
