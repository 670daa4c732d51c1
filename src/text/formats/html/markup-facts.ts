import { spacedWordsIn } from '../../analysis/spaced-words.js';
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

/** Stretches of one page. Those after them count as text to translate. */
const MAX_STRETCHES = 50_000;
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

/** Finds what a page marks as not to be translated, as it is laid out. */
export class UntranslatableFinder implements LayoutListener {
  /** By the place of each open element. */
  private readonly marks: (boolean | undefined)[] = [];
  private markOfPage: boolean | undefined;
  /** The stretches in each line, once for each time that the line occurs. */
  private readonly byLine = new Map<string, number[][]>();
  private line = '';
  private stretches: number[] = [];
  private wasUntranslatable = false;

  /** `html` and `body` are never opened as other elements are. */
  observe(token: StartTag): void {
    if (token.name === 'html' || token.name === 'body') this.markOfPage = isUntranslatable(token) ?? this.markOfPage;
  }

  open({ index }: OpenElement, token: StartTag | undefined): void {
    this.marks[index] = isUntranslatable(token) ?? this.marks[index - 1];
  }

  piece(piece: string, gap: string, parent: OpenElement): void {
    if (gap === '\n') this.endLine();
    else this.line += gap;
    const start = this.line.length;
    const isMarked = this.marks[parent.index] ?? this.markOfPage ?? false;
    this.line += piece;
    if (isMarked && this.wasUntranslatable) this.stretches[this.stretches.length - 1] = this.line.length;
    else if (isMarked) this.stretches.push(start, this.line.length);
    this.wasUntranslatable = isMarked;
  }

  /** Their starts and ends in `text`, which has some or all of the lines that were laid out. */
  stretchesIn(text: string): number[] {
    this.endLine();
    const found: number[] = [];
    const taken = new Map<string, number>();
    let offset = 0;
    for (const line of text.split('\n')) {
      const times = taken.get(line) ?? 0;
      const stretches = this.byLine.get(line)?.[times] ?? [];
      taken.set(line, times + 1);
      for (let at = 0; at < stretches.length && found.length < 2 * MAX_STRETCHES; at += 2)
        found.push(...wholeWordsOf(line, stretches[at] ?? 0, stretches[at + 1] ?? 0).map((place) => offset + place));
      offset += line.length + 1;
    }
    return found;
  }

  private endLine(): void {
    const all = this.byLine.get(this.line) ?? [];
    if (all.push(this.stretches) === 1) this.byLine.set(this.line, all);
    [this.line, this.stretches, this.wasUntranslatable] = ['', [], false];
  }
}

/** A word that is only partly in the stretch, as a name with an ending is, has to be translated. */
function wholeWordsOf(line: string, start: number, end: number): number[] {
  const inner = line.slice(start, end);
  const from = JOINED.before.test(line.slice(Math.max(start - 41, 0), start)) ? inner.indexOf(' ') : 0;
  const to = JOINED.after.test(line.slice(end, end + 41)) ? inner.lastIndexOf(' ') : inner.length;
  return from >= 0 && from < to ? [start + from, start + to] : [];
}
