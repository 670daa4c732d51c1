import type { PageFacts } from './page-facts.js';
import type { PageSurvey } from './page-survey.js';

/** A page with more words than this is no login page. */
const MAX_WORDS = 1000;
/** With this many words of its own besides the form's, a page has something to say. */
export const MIN_OWN_WORDS = 50;

/** Stored format. What a page's tags suggest about its count, some of it only together with the page's address. */
export interface PageHints {
  /** It has scripts or stylesheets, which were not run. */
  mayLookDifferent?: boolean | undefined;
  /** The addresses, as written, of the frames that are shown and were not read. */
  frames?: string[] | undefined;
  /** Whether a form that asks for a password is all of the page, or a part. */
  login?: 'page' | 'part' | undefined;
}

export function hintsOf(facts: PageFacts, bodyWords: number, surveyOf: () => PageSurvey): PageHints {
  const { isSnapshot, hasScripts, hasStylesheets, passwords, shownFrames, base } = facts;
  const hints: PageHints = {};
  if (!isSnapshot && (hasScripts || hasStylesheets)) hints.mayLookDifferent = true;
  if (!isSnapshot && shownFrames.length > 0)
    hints.frames = shownFrames.map((frame) => (frame && base && URL.parse(frame, base)?.href) || frame);
  if (passwords > 0 && bodyWords <= MAX_WORDS) {
    const { hasOwnPassword, ownWords, fieldWords } = surveyOf();
    if (hasOwnPassword) hints.login = ownWords - fieldWords < MIN_OWN_WORDS ? 'page' : 'part';
  }
  return hints;
}
