import { forEachWord } from '../words/splitting/split-words.js';
import { Vocabulary } from '../words/table/vocabulary.js';
import { leadingScriptOf, scriptOfWord } from './language.js';
import { listsWith } from './stop-words.js';

/** Later lines go with the last of these. */
const MAX_LINES = 200_000;
/** A word in another script outweighs so many in Latin letters, which turn up in any text. */
const LATIN_WEIGHT = 1 / 3;
/** A word beside one of these is part of a path, an address or the like. */
const isCodeSign = (character: string | undefined): boolean =>
  character === '/' || character === '\\' || character === '=' || character === '@';

/** What can be told of a line's language without a detector. */
export interface LineEvidence {
  start: number;
  end: number;
  /** Those that start with a letter. */
  words: number;
  script: string | undefined;
  wordsInScript: number;
  /** Distinct ones, by list. */
  stopWords: ReadonlyMap<string, number>;
}

interface WordFacts {
  script: string | undefined;
  lists: readonly string[];
  /** The start of the last line that had it. */
  lastLine: number;
}

function evidenceOf(start: number, end: number, words: readonly WordFacts[]): LineEvidence {
  let [latin, others]: [number, Map<string, number> | undefined] = [0, undefined];
  const stopWords = new Map<string, number>();
  for (const word of words) {
    const { script = '', lists } = word;
    if (script === 'Latn') latin++;
    else others = (others ?? new Map()).set(script, (others?.get(script) ?? 0) + 1);
    if (word.lastLine === start) continue;
    word.lastLine = start;
    for (const list of lists) stopWords.set(list, (stopWords.get(list) ?? 0) + 1);
  }
  const script = others ? leadingScriptOf(others.set('Latn', latin * LATIN_WEIGHT)) : 'Latn';
  const wordsInScript = script === 'Latn' ? latin : (others?.get(script ?? '') ?? 0);
  return { start, end, words: words.length, script, wordsInScript, stopWords };
}

/** The lines that have letters. */
export function linesOf(text: string): LineEvidence[] {
  const vocabulary = new Vocabulary(text);
  const facts: WordFacts[] = [];
  const lines: LineEvidence[] = [];
  let [words, start, end]: [WordFacts[], number, number] = [[], 0, -1];
  const endLine = (): unknown =>
    words.length > 0 && lines.length < MAX_LINES && lines.push(evidenceOf(start, end, words));
  forEachWord(text, (from, to) => {
    if (from > end) {
      endLine();
      [words, start, end] = [[], text.lastIndexOf('\n', from) + 1, text.indexOf('\n', from)];
      if (end < 0) end = text.length;
    }
    const id = vocabulary.idOf(from, to);
    if (id === facts.length) {
      const key = vocabulary.keyOf(id);
      const script = scriptOfWord(key);
      // A single Latin letter is as often an option or an initial.
      facts.push({ script, lastLine: -1, lists: key.length > 1 || script !== 'Latn' ? listsWith(key) : [] });
    }
    const word = facts[id];
    if (word?.script && !isCodeSign(text[from - 1]) && !isCodeSign(text[to])) words.push(word);
  });
  endLine();
  return lines;
}
