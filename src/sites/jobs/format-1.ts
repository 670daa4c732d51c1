import type { TranslatorFigures } from '../../text/analysis/text-analysis.js';
import type { CrawledPage, Landing } from '../outcome.js';
import type { Fingerprint } from '../repeats/duplicates.js';
import type { SiteReport } from '../report/site-report.js';

/** Format 1 had other names for the checkpoint and its parts, and knew of no untranslatable text. */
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
  const textFacts = page.textFacts && { ...page.textFacts, untranslatable: [], declaredLanguage: null };
  return { ...page, textFacts, checkpoint: { queued, excluded: leftOut, fingerprint, landing: home } };
}

/** Leaves a later report as it is. */
export function withUntranslatableWords({ analysis, pages, ...report }: SiteReport): SiteReport {
  const filled = <Figures extends TranslatorFigures>(figures: Figures): Figures => ({
    ...figures,
    untranslatableWords: figures.untranslatableWords ?? 0,
  });
  return {
    ...report,
    analysis: { ...filled(analysis), languages: analysis.languages.map(filled) },
    pages: pages.map(filled),
  };
}
