import { fold } from '../fold.js';
import type { FormIndex, FormPart } from '../forms/form-index.js';
import { languageFinderOf } from '../language-runs.js';
import { forEachWord } from '../splitting/split-words.js';
import type { MatchVisitor } from './phrase-matcher.js';
import { forEachTarget, type SoughtTerm } from './phrases.js';

/** A phrase is looked for in at most this many ways. It has a second only where two terms' words share some of their forms. */
const MAX_VARIANTS = 256;
/** In the private use area, where no word has a letter. */
const [OTHER_WORD, FIRST_PART] = ['\ue000', 0xe001];

/** A term as the gaps around its words, and those words. */
interface SplitTerm {
  gaps: string[];
  words: string[];
  isWord: boolean;
}

function split(key: string, isWord: boolean, joinsHyphens: boolean): SplitTerm {
  if (isWord) return { gaps: ['', ''], words: [key], isWord };
  const [gaps, words]: [string[], string[]] = [[], []];
  let reached = 0;
  forEachWord(key, (start, end) => {
    const gap = key.slice(reached, start);
    gaps.push(joinsHyphens && gap === '-' ? ' ' : gap);
    words.push(key.slice(start, end));
    reached = end;
  });
  return { gaps: [...gaps, key.slice(reached)], words, isWord };
}

/**
 * A word of the page may count for several of the terms' words, and the matcher takes one token for each. So the page's
 * words that count for the very same ones share a token, and a term's word stands for one token or a few.
 */
class Tokens {
  readonly byRow = new Map<number, string>();
  private readonly byWord = new Map<string, string[]>();

  constructor(
    forms: FormIndex,
    readonly part: FormPart,
    words: ReadonlySet<string>,
  ) {
    const rowsByWord = [...words].map((word) => [word, part.rowsFor(word, forms.baseOf(word, part))] as const);
    const signatures = new Map<number, string>();
    for (const [index, [, rows]] of rowsByWord.entries())
      for (const row of rows) signatures.set(row, `${signatures.get(row) ?? ''} ${index}`);
    const [tag, tokens] = [String.fromCharCode(FIRST_PART + forms.parts.indexOf(part)), new Map<string, string>()];
    for (const [row, signature] of signatures) {
      if (!tokens.has(signature)) tokens.set(signature, `${tag}${tokens.size}${tag}`);
      this.byRow.set(row, tokens.get(signature) ?? '');
    }
    for (const [word, rows] of rowsByWord)
      this.byWord.set(word, [...new Set([...rows].map((row) => this.byRow.get(row) ?? ''))]);
  }

  variantsOf({ gaps: [first = '', ...gaps], words }: SplitTerm): string[] {
    return words.reduce(
      (starts, word, at) =>
        starts
          .flatMap((start) => this.byWord.get(word)?.map((token) => start + token + gaps[at]) ?? [])
          .slice(0, MAX_VARIANTS),
      [first],
    );
  }
}

/** Visits the forms of folded terms, words and phrases alike, in one pass over the text. */
export function forEachForm(
  text: string,
  forms: FormIndex,
  keys: readonly string[],
  joinsHyphens: boolean,
  visit: MatchVisitor,
): void {
  const terms = keys.map((key) => forms.comparable(key)).map((key) => split(key, forms.isWord(key), joinsHyphens));
  const words = new Set(terms.flatMap((term) => term.words));
  const byLanguage = new Map(forms.parts.map((part) => [part.packed.language, new Tokens(forms, part, words)]));
  const sought = terms.flatMap((term, index) => {
    const variants = new Set([...byLanguage.values()].flatMap((tokens) => tokens.variantsOf(term)));
    return [...variants].map((key): SoughtTerm & { index: number } => ({ key, isWord: term.isWord, index }));
  });
  if (sought.length === 0) return;

  const languageAt = languageFinderOf(forms.packed.runs);
  const tokenOf = (written: string, start: number): string => {
    const tokens = byLanguage.get(languageAt(start));
    return tokens?.byRow.get(tokens.part.words.rowOf(fold(written))) ?? OTHER_WORD;
  };
  // The variants of one term must not overlap each other either.
  const reached = keys.map(() => 0);
  forEachTarget(forms.comparable(text), sought, { word: tokenOf, sign: fold, joinsHyphens }, (at, start, end) => {
    const index = sought[at]?.index ?? 0;
    if (start < (reached[index] ?? 0)) return;
    reached[index] = end;
    visit(index, start, end);
  });
}
