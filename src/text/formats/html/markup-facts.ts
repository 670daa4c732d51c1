import { spacedWordsIn } from '../../analysis/spaced-words.js';
import type { MarkupFacts } from '../../analysis/text-analysis.js';
import type { LayoutListener } from './layout/page-layout.js';
import type { StartTag } from './tokens/start-tag.js';
import type { OpenElement } from './tree-construction/open-element.js';

const TRANSLATED = ['alt', 'title', 'placeholder', 'aria-label'];
/** Their `title` names a stylesheet or a feed, and no reader sees it. */
const UNSEEN = new Set(['link', 'script', 'style']);
const BUTTON_TYPE = /^(?:submit|reset|button)$/i;

function textsOf(token: StartTag): (string | undefined)[] {
  if (token.name === 'meta') return token.get('name')?.toLowerCase() === 'description' ? [token.get('content')] : [];
  if (UNSEEN.has(token.name)) return [];
  const isButton = token.name === 'input' && BUTTON_TYPE.test(token.get('type') ?? '');
  return (isButton ? [...TRANSLATED, 'value'] : TRANSLATED).map((name) => token.get(name));
}

/** The spaced words of a tag that a translator is paid for, although they are not in the page's text. */
export function attributeWordsOf(token: StartTag): number {
  let words = 0;
  for (const text of textsOf(token)) if (text) words += spacedWordsIn(text.replace(/\s+/g, ' '));
  return words;
}

/** The attributes by which a bilingual file, once it is XHTML, says what is done, its own segments and its target language. */
export const UNIT_MARKS = { done: 'data-ww-done', segment: 'data-ww-segment', target: 'data-ww-target' };

const KINDS = ['untranslatable', 'done', 'ownSegments'] as const;
type Kind = (typeof KINDS)[number];
/** For each kind, the stretch that an element is part of. Neighbours with equal numbers are one stretch. */
type Marks = Partial<Record<Kind, number | undefined>>;
type Stretches = Partial<Record<Kind, number[]>>;

/** Of each kind on one page. What comes after them counts as text without marks. */
const MAX_STRETCHES = 250_000;
const LETTER = '(?![\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}])[\\p{L}\\p{N}]';
/** The rest of a spaced word, on either side of a stretch, and whether that has a letter. */
const JOINED = {
  before: new RegExp(`${LETTER}[^\\s–—]{0,40}$`, 'u'),
  after: new RegExp(`^[^\\s–—]{0,40}?${LETTER}`, 'u'),
};

function isUntranslatable(token: StartTag | undefined): boolean | undefined {
  const translate = token?.get('translate')?.trim().toLowerCase();
  if (translate === 'no' || /(?:^|\s)notranslate(?:\s|$)/.test(token?.get('class') ?? '')) return true;
  return translate === 'yes' || translate === '' ? false : undefined;
}

/** Finds what a page marks as not to be translated, as done or as a segment, as it is laid out. */
export class StretchFinder implements LayoutListener {
  /** By the place of each open element. */
  private readonly marks: (Marks | undefined)[] = [];
  private readonly marksOfPage: Marks = {};
  /** The stretches in each line, once for each time that the line occurs. */
  private readonly byLine = new Map<string, Stretches[]>();
  private line = '';
  private stretches: Stretches = {};
  private lastMarks: Marks = {};
  private segments = 0;
  private targetLanguage: string | undefined;

  /** `html` and `body` are never opened as other elements are. */
  observe(token: StartTag): void {
    if (token.name !== 'html' && token.name !== 'body') return;
    const isMarked = isUntranslatable(token);
    if (isMarked !== undefined) this.marksOfPage.untranslatable = isMarked ? 1 : undefined;
    this.targetLanguage ??= token.get(UNIT_MARKS.target)?.slice(0, 40);
  }

  open({ index }: OpenElement, token: StartTag | undefined): void {
    let marks = this.marks[index - 1];
    const isMarked = isUntranslatable(token);
    if (isMarked !== undefined) marks = { ...marks, untranslatable: isMarked ? 1 : undefined };
    if (token?.has(UNIT_MARKS.done)) marks = { ...marks, done: 1 };
    if (token?.has(UNIT_MARKS.segment)) marks = { ...marks, ownSegments: ++this.segments };
    this.marks[index] = marks;
  }

  piece(piece: string, gap: string, parent: OpenElement): void {
    if (gap === '\n') this.endLine();
    else this.line += gap;
    const [start, marks] = [this.line.length, this.marks[parent.index] ?? this.marksOfPage];
    this.line += piece;
    for (const kind of KINDS) {
      if (marks[kind] === undefined) continue;
      const stretches = this.stretches[kind] ?? [];
      this.stretches[kind] = stretches;
      if (marks[kind] === this.lastMarks[kind]) stretches[stretches.length - 1] = this.line.length;
      else stretches.push(start, this.line.length);
    }
    this.lastMarks = marks;
  }

  /** Their starts and ends in `text`, which has some or all of the lines that were laid out. */
  factsIn(text: string): Omit<MarkupFacts, 'attributeWords'> {
    this.endLine();
    const found: Record<Kind, number[]> = { untranslatable: [], done: [], ownSegments: [] };
    const taken = new Map<string, number>();
    let offset = 0;
    for (const line of text.split('\n')) {
      const times = taken.get(line) ?? 0;
      taken.set(line, times + 1);
      for (const kind of KINDS) {
        const stretches = this.byLine.get(line)?.[times]?.[kind] ?? [];
        for (let at = 0; at < stretches.length && found[kind].length < 2 * MAX_STRETCHES; at += 2) {
          const [start = 0, end = 0] = [stretches[at], stretches[at + 1]];
          const places = kind === 'untranslatable' ? wholeWordsOf(line, start, end) : [start, end];
          found[kind].push(...places.map((place) => offset + place));
        }
      }
      offset += line.length + 1;
    }
    const [{ untranslatable, done, ownSegments }, { targetLanguage }] = [found, this];
    const isBilingual = targetLanguage || done.length > 0 || ownSegments.length > 0;
    return { untranslatable, ...(isBilingual && { units: { done, ownSegments, targetLanguage } }) };
  }

  private endLine(): void {
    const all = this.byLine.get(this.line) ?? [];
    if (all.push(this.stretches) === 1) this.byLine.set(this.line, all);
    [this.line, this.stretches, this.lastMarks] = ['', {}, {}];
  }
}

/** A word that is only partly in the stretch, as a name with an ending is, has to be translated. */
function wholeWordsOf(line: string, start: number, end: number): number[] {
  const inner = line.slice(start, end);
  const from = JOINED.before.test(line.slice(Math.max(start - 41, 0), start)) ? inner.indexOf(' ') : 0;
  const to = JOINED.after.test(line.slice(end, end + 41)) ? inner.lastIndexOf(' ') : inner.length;
  return from >= 0 && from < to ? [start + from, start + to] : [];
}
