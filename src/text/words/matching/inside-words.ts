import { fold } from '../fold.js';
import { type Conjugation, conjugationsOf } from '../forms/japanese.js';
import { forEachWord } from '../splitting/split-words.js';
import { hasUnspacedScript } from '../splitting/wrap.js';
import { type MatchVisitor, PhraseMatcher } from './phrase-matcher.js';
import { feedGap } from './phrases.js';

/** A character with what can't be parted from it: its marks, and in Thai and Lao the vowels that are written beside it. */
const CLUSTER = /[เ-ไເ-ໄ]?.(?:\u17d2.|[\p{M}ะาำະາຳ\uff9e\uff9f]){0,8}/suy;
/** What is left of a Thai word by such a letter is no word, so the term is not a part of it. */
const LONE_LETTER = /^[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]$/u;
/** More than the words of the longest term. */
const RECENT_WORDS = 2048;

interface Seeker {
  keyIndex: number;
  /** Without them, the key is looked for as it stands. */
  endings?: RegExp;
}

/**
 * Visits terms in scripts without spaces where they are words, and where they are inside longer words, which are then
 * the match. `conjugates` adds the other forms of Japanese verbs and adjectives.
 */
export function forEachInsideWords(
  text: string,
  keys: readonly string[],
  visit: MatchVisitor,
  conjugates: boolean,
): void {
  const seekers = new Map<string, Seeker[]>();
  for (const [keyIndex, key] of keys.entries()) {
    const ways: (Pick<Conjugation, 'stem'> & Partial<Conjugation>)[] = [
      ...(conjugates ? conjugationsOf(key) : []),
      { stem: key },
    ];
    for (const { stem, endings } of ways) seekers.set(stem, [...(seekers.get(stem) ?? []), { keyIndex, endings }]);
  }
  const byStem = [...seekers.values()];
  const reached = keys.map(() => 0);
  const recent = { starts: new Int32Array(RECENT_WORDS), ends: new Int32Array(RECENT_WORDS), count: 0 };
  const wordAround = (offset: number): [start: number, end: number] | undefined => {
    for (let word = recent.count - 1; word >= Math.max(recent.count - RECENT_WORDS, 0); word--) {
      const [start = 0, end = 0] = [recent.starts[word % RECENT_WORDS], recent.ends[word % RECENT_WORDS]];
      if (start < offset) return offset < end ? [start, end] : undefined;
    }
    return undefined;
  };

  const matcher = new PhraseMatcher([...seekers.keys()], (stem, start, end) => {
    const [first, last] = [wordAround(start), wordAround(end)];
    const [from, to] = [first?.[0] ?? start, last?.[1] ?? end];
    const isAcrossWords = first && last && first[0] !== last[0];
    const isPart =
      !isAcrossWords && !LONE_LETTER.test(text.slice(from, start)) && !LONE_LETTER.test(text.slice(end, to));
    for (const { keyIndex, endings } of byStem[stem] ?? []) {
      if (start < (reached[keyIndex] ?? 0)) continue;
      if (endings) endings.lastIndex = end;
      if (endings ? first || !endings.test(text) : !isPart) continue;
      reached[keyIndex] = endings?.lastIndex ?? end;
      visit(keyIndex, from, endings?.lastIndex ?? to);
    }
  });

  let fed = 0;
  forEachWord(text, (start, end) => {
    feedGap(matcher, text, fed, start, { sign: fold, joinsHyphens: false });
    recent.starts[recent.count % RECENT_WORDS] = start;
    recent.ends[recent.count++ % RECENT_WORDS] = end;
    fed = end;
    if (!hasUnspacedScript(text.slice(start, end))) return matcher.feed(fold(text.slice(start, end)), start, end);
    for (let at = start; at < end; ) {
      CLUSTER.lastIndex = at;
      const next = CLUSTER.test(text) ? Math.min(CLUSTER.lastIndex, end) : end;
      matcher.feed(fold(text.slice(at, next)), at, next);
      at = next;
    }
  });
  feedGap(matcher, text, fed, text.length, { sign: fold, joinsHyphens: false });
}
