import { existsSync, readFileSync } from 'node:fs';
import { fold } from '../../src/text/words/fold.js';
import { bareWordOf } from '../../src/text/words/forms/clitics.js';

/** `go{es,ne}` is "goes" and "gone". */
function expanded(word: string): string[] {
  const [, before, choices, after] = /^(.*?)\{(.*?)\}(.*)$/.exec(word) ?? [];
  return choices === undefined ? [word] : choices.split(',').flatMap((choice) => expanded(before + choice + after));
}

/** The lines of paradigms/LANGUAGE.txt: a lemma and its forms, or alone a word that only looks like a form. */
export function paradigmsOf(language: string): string[][] {
  const file = new URL(`paradigms/${language}.txt`, import.meta.url);
  const lines = existsSync(file) ? readFileSync(file, 'utf8').trim().split(/\r?\n/) : [];
  const bare = (word: string): string => bareWordOf(fold(word), language);
  return lines.map((line) => [...new Set(line.trim().split(/\s+/).flatMap(expanded).map(bare))]);
}
