import type { ShellCause } from '../../warning.js';
import { countWords } from '../../words/splitting/split-words.js';
import { layOut } from './layout/lay-out.js';
import type { PageFacts } from './page-facts.js';
import type { PageSurvey } from './page-survey.js';
import { MarkupSource } from './tokens/markup-source.js';

/** Fewer words than this are a placeholder. */
const FEW_WORDS = 20;
/** With fewer words of its own than this, one more sign makes a page a shell. */
const SOME_WORDS = 80;
/** A page with more words than this is looked at only if it may hold a template. */
const MANY_WORDS = 600;
const MIN_NOSCRIPT_WORDS = 50;
const MAX_WORDS_WHILE_WAITING = 8;

const ASKS_FOR_SCRIPTS =
  /(?:enable|turn on|requires?|needs?|without)\b.{0,30}\bjavascript|javascript\b.{0,30}\b(?:required|disabled|enabled)/i;

export interface Shell {
  cause: ShellCause;
  /** What it offers to readers without scripts, when that is a page of its own. */
  noscriptText?: string | undefined;
}

/** How many words of its own settle that a page is no shell, whatever follows them. */
export const wordsRulingOutShell = (body: string, bodyWords: number): number =>
  bodyWords < FEW_WORDS || body.includes('{{') ? Number.POSITIVE_INFINITY : SOME_WORDS;

/** Tells a page whose HTML is not what a reader sees: a shell for scripts, a frameset or an unfilled template. */
export function shellOf(
  surveyOf: () => PageSurvey,
  { facts, body, bodyWords }: { facts: PageFacts; body: string; bodyWords: number },
): Shell | undefined {
  if (!facts.hasScripts) {
    const isEmpty = !facts.isSnapshot && (facts.hasFrames || facts.hasFrameset) && bodyWords < FEW_WORDS;
    return isEmpty ? { cause: 'frames' } : undefined;
  }
  if (bodyWords > MANY_WORDS && (facts.isSnapshot || !body.includes('{{'))) return undefined;
  if (!facts.isSnapshot) return unrunShellOf(surveyOf(), bodyWords);
  return isStillShell(surveyOf()) ? { cause: 'stillEmpty' } : undefined;
}

function unrunShellOf(survey: PageSurvey, bodyWords: number): Shell | undefined {
  const { ownWords, placeholders, mounts, saysLoading, noscriptMarkup } = survey;
  if (placeholders > 0 && (placeholders * SOME_WORDS > ownWords || placeholders >= 10)) {
    return { cause: 'template' };
  }
  const noscript = layOut(new MarkupSource(Buffer.from(noscriptMarkup), 'UTF-8'), 'html', () => undefined).body;
  const hasEmptyMount = mounts.length > 0 && mounts.every(({ words }) => words < 5);
  const hasSign = hasEmptyMount || saysLoading || ASKS_FOR_SCRIPTS.test(noscript.slice(0, 2000));
  const isBare = bodyWords < FEW_WORDS || ownWords < 5;
  if (!isBare && !(hasSign && ownWords < SOME_WORDS)) return undefined;
  return {
    cause: 'scripts',
    noscriptText: countWords(noscript) >= MIN_NOSCRIPT_WORDS ? noscript : undefined,
  };
}

/** A rendered page may well be short, so it takes more than that. */
function isStillShell({ ownWords, placeholders, saysLoading, seemsToWait }: PageSurvey): boolean {
  if (ownWords >= SOME_WORDS) return false;
  if (ownWords === 0 || saysLoading || placeholders * FEW_WORDS > ownWords) return true;
  return seemsToWait && ownWords <= MAX_WORDS_WHILE_WAITING;
}
