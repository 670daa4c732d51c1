import { Within } from '../../text/formats/main-text/box.js';
import { isSurrounding, type Line } from '../../text/formats/main-text/line.js';
import { mainLinesOf } from '../../text/formats/main-text/read-main-text.js';
import type { Markup } from '../../text/formats/markup.js';
import type { ListingClaim } from '../repeats/listings.js';
import { claimedIn } from './sentence-marks.js';

/** A page with more is not judged, and so is counted. */
const MAX_PASSAGES = 2000;
const MIN_MAIN_LENGTH = 150;
const MIN_LINKED_SHARE = 0.7;
const MIN_TITLE_LENGTH = 10;
const MAX_LABEL_LENGTH = 20;

/** How strongly each sign suggests that a line is not the page's own. */
const WEIGHT = { link: 1, underLinkedHeading: 1, underLink: 0.75, underOtherHeading: 0.5, inForm: 0.5 };
const MIN_LIKENESS = 0.35;

/** Also a link with a date or a price beside it. */
const isLink = ({ linked, length, ending, startsWithin }: Line): boolean =>
  (linked >= MIN_LINKED_SHARE * length ||
    (linked >= MIN_TITLE_LENGTH && length - linked <= MAX_LABEL_LENGTH && ending < 2)) &&
  !(startsWithin & Within.LinkInPage);
const lengthOf = (lines: readonly Line[]): number => lines.reduce((sum, { length }) => sum + length, 0);

/** An article's text stands under its own headline, and a listing's under the titles of other pages. */
function likenessOf(main: readonly Line[], all: readonly Line[], headline: Line | undefined): number {
  const chosen = new Set(main);
  const isWhollyInForm = all.every(({ box }) => box.within & Within.Form);
  const isArticle = Boolean(headline && headline.box.within & Within.Article);
  let [weight, weighted] = [0, 0];
  for (const line of all) {
    const { headings, box, length, pieces } = line;
    if (line === headline) weight = 0;
    else if (headings && isLink(line)) weight = WEIGHT.underLinkedHeading;
    else if (headings && box.within & Within.Article && !isArticle) weight ||= WEIGHT.underOtherHeading;
    else if (isLink(line) && pieces === 1 && length >= MIN_TITLE_LENGTH && !(box.within & Within.Nav))
      weight = Math.max(weight, length * 2 > (headline?.length ?? 0) ? WEIGHT.underLink : 0);
    const isInForm = box.within & Within.Form && !isWhollyInForm;
    if (chosen.has(line)) weighted += length * (isLink(line) ? WEIGHT.link : weight || (isInForm ? WEIGHT.inForm : 0));
  }
  return weighted / Math.max(lengthOf(main), 1);
}

/** What would have to stand on other pages for this one to be a listing. Undefined if it does not look like one. */
export function listingClaimOf(markup: Markup): ListingClaim | undefined {
  const found = mainLinesOf(markup);
  if (typeof found === 'string') return undefined;
  const { all } = found;
  const headline = all.find((line) => line.headlines && !isLink(line));
  const chosen = lengthOf(found.lines) >= MIN_MAIN_LENGTH ? found.lines : all.filter((line) => !isSurrounding(line));
  const main = chosen.filter((line) => line !== headline);
  const likeness = likenessOf(main, all, headline);
  if (likeness < MIN_LIKENESS) return undefined;
  const lines = main.map((line) => ({ line, ...claimedIn(line.text, line.linked / line.length) }));
  const passages = lines.flatMap((one) => (isLink(one.line) ? [] : one.passages));
  const words = lines.reduce((sum, line) => sum + line.words, 0);
  return passages.length <= MAX_PASSAGES ? { likeness, words, passages } : undefined;
}
