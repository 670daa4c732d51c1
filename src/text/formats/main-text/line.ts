import { Amounts, type Box, Within } from './box.js';

/** Only so much of a line is looked at for its punctuation, digits and capitals. */
const SAMPLE = 160;
const MIN_PROSE_LENGTH = 40;
const HEADINGS = new Set(['h1', 'h2', 'h3', 'h4', 'h5', 'h6']);
/** A character of these scripts says about as much as this many letters. */
const DENSE_WEIGHT = 2.5;

const Sign = { Other: 0, Comma: 1, Stop: 2, Digit: 3, Capital: 4, Space: 5, Separator: 6, Price: 7, Dense: 8 } as const;
const SIGN_PATTERNS = [
  /[,;，、；،]/,
  /[.!?。！？।؟]/,
  /\p{Nd}/u,
  /\p{Lu}/u,
  /\s/,
  /[|·•»›>/©]/,
  /[\p{Sc}%]/u,
  /[\u3040-\u9fff\uac00-\ud7af]/,
];
/** One more than each character's sign, filled in as they are met. */
const knownSigns = new Uint8Array(0x10000);

function signOf(unit: number): number {
  return (knownSigns[unit] || learnSign(unit)) - 1;
}

function learnSign(unit: number): number {
  const known = 2 + SIGN_PATTERNS.findIndex((pattern) => pattern.test(String.fromCharCode(unit)));
  knownSigns[unit] = known;
  return known;
}

const counts = new Int32Array(SIGN_PATTERNS.length + 1);

/** A line of a page's text: the unit that is kept or dropped. */
export class Line extends Amounts {
  text = '';
  pieces = 0;
  bold = 0;
  italic = 0;
  /** What any of it is within, and what its start is. */
  touches = 0;
  startsWithin = 0;
  // Shares of its characters.
  commas = 0;
  stops = 0;
  digits = 0;
  capitals = 0;
  separators = 0;
  prices = 0;
  /** 2 for a sentence's end, 1 for a colon, -1 for an ellipsis. */
  ending = 0;

  constructor(
    /** The innermost one that holds all of it. */
    public box: Box,
  ) {
    super();
  }

  write(piece: string, within: number): void {
    if (this.pieces++ === 0) this.startsWithin = within;
    this.text += piece;
    this.touches |= within;
    if (within & Within.Link) this.linked += piece.length;
    if (within & Within.Bold) this.bold += piece.length;
    if (within & Within.Italic) this.italic += piece.length;
  }

  finish(): void {
    const { text } = this;
    const sample = Math.min(text.length, SAMPLE);
    counts.fill(0);
    for (let at = 0; at < sample; at++) (counts[signOf(text.charCodeAt(at))] as number)++;
    const weight = 1 + ((DENSE_WEIGHT - 1) * (counts[Sign.Dense] as number)) / sample;
    const share = (sign: number): number => (counts[sign] as number) / sample / weight;
    this.commas = share(Sign.Comma);
    this.stops = share(Sign.Stop);
    this.digits = share(Sign.Digit);
    this.capitals = share(Sign.Capital);
    this.separators = share(Sign.Separator);
    this.prices = share(Sign.Price);
    this.ending = endingOf(text);
    this.lines = 1;
    this.length = Math.round(text.length * weight);
    this.linked = Math.round(this.linked * weight);
    const unlinked = this.length - this.linked;
    const isSentences = this.commas + this.stops > 0 || this.ending > 0;
    this.prose = unlinked >= MIN_PROSE_LENGTH && isSentences ? unlinked : 0;
    this.headings = Number(HEADINGS.has(this.box.block));
    this.headlines = Number(this.box.block === 'h1');
  }
}

function endingOf(text: string): number {
  const last = text.charCodeAt(text.length - 1);
  if (last >= 0x61 && last <= 0x7a) return 0;
  const end = text.slice(-4);
  if (/(?:\.\.\.|…) ?[\])]?$/.test(end)) return -1;
  if (/[.!?。！？।؟]["'”’“»«)」]?$/.test(end)) return 2;
  return /[:：]$/.test(end) ? 1 : 0;
}

/** By its tags, it is in a menu, a sidebar, or the head or foot of the whole page. */
export const isSurrounding = ({ box: { within } }: Line): boolean =>
  (within & (Within.Nav | Within.Aside)) !== 0 ||
  ((within & (Within.Header | Within.Footer)) !== 0 && (within & (Within.Main | Within.Article)) === 0);
