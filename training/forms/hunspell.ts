import { readFileSync } from 'node:fs';

export type Entry = [lemma: string, forms: string[]];

export interface HunspellWord {
  lemma: string;
  /** The word itself comes first. */
  forms: string[];
  flags: string[];
}

export interface HunspellOptions {
  /** The flags that make other words, and not forms. */
  derivations?: string;
  /** Whether each word is also given with the prefixes that it takes. */
  hasPrefixes?: boolean;
  /** Whether to give the words that have capitals, and not the others. */
  isForNames?: boolean;
  isDisused?(form: string, lemma: string): boolean;
}

interface Affix {
  cut: string;
  added: string;
  condition: RegExp;
  flags: string[];
}

/** The words of a Hunspell dictionary with their suffixed forms. */
export function* hunspellWords(folder: string, options: HunspellOptions = {}): Generator<HunspellWord> {
  const linesOf = (name: string): string[] => readFileSync(`${folder}/${name}`, 'utf8').split(/\r?\n/);
  const rules = linesOf('index.aff').map((line) => line.trim().split(/\s+/));
  const valuesOf = (...names: string[]): string[] =>
    rules.flatMap(([name = '', value = '']) => (names.includes(name) ? value : []));
  const [[flagType], aliases] = [valuesOf('FLAG'), valuesOf('AF')];
  const split = (text: string): string[] =>
    flagType === 'long' ? (text.match(/../g) ?? []) : flagType === 'num' ? text.split(',') : [...text];
  // The first AF line gives their number, so an alias is its own index.
  const flagsOf = (text = ''): string[] => split(aliases.length > 0 && text ? (aliases[Number(text)] ?? '') : text);
  const derivations = split(options.derivations ?? '');
  const isAmong = (wanted: string[]) => (flags: string[]) => flags.some((flag) => wanted.includes(flag));
  const [isBarred, needsAffix] = [isAmong(valuesOf('FORBIDDENWORD', 'ONLYINCOMPOUND')), isAmong(valuesOf('NEEDAFFIX'))];

  const affixes = new Map<string, Affix[]>();
  for (const [name, flag = '', cut = '', affix = '', condition] of rules) {
    const [added = '', more] = affix.split('/');
    if ((name !== 'SFX' && name !== 'PFX') || condition === undefined || /^[YN]$/.test(cut)) continue;
    if (derivations.includes(flag) || /[-:]/.test(added) || isBarred(flagsOf(more))) continue;
    const pattern = condition.replaceAll('-', '\\-');
    const list = affixes.get(name + flag) ?? [];
    affixes.set(name + flag, list);
    list.push({
      cut: cut === '0' ? '' : cut,
      added: added === '0' ? '' : added,
      condition: new RegExp(name === 'SFX' ? `${pattern}$` : `^${pattern}`),
      flags: flagsOf(more),
    });
  }
  const fitting = (kind: 'SFX' | 'PFX', word: string, flags: string[]): Affix[] =>
    flags.flatMap((flag) => affixes.get(kind + flag)?.filter(({ condition }) => condition.test(word)) ?? []);

  const formsOf = (word: string, flags: string[], isLast: boolean): string[] =>
    fitting('SFX', word, flags).flatMap(({ cut, added, flags: more }) => {
      if (!word.endsWith(cut)) return [];
      const form = word.slice(0, word.length - cut.length) + added;
      return [...(needsAffix(more) ? [] : [form]), ...(isLast ? [] : formsOf(form, more, true))];
    });

  for (const line of linesOf('index.dic').slice(1)) {
    const [word = '', written] = line.split(/\s/, 1)[0]?.split('/') ?? [];
    const flags = flagsOf(written);
    if (!(options.isForNames ? /^\p{Lu}\p{Ll}+$/u : /^\p{Ll}+$/u).test(word) || isBarred(flags)) continue;
    // The Portuguese and Danish dictionaries name the lemma of an irregular form.
    const lemma = /(?:\[\$|\sst:)([^$\s]+)/.exec(line)?.[1] ?? word;
    const forms = [word, ...formsOf(word, flags, false)].filter((form) => !options.isDisused?.(form, lemma));
    yield { lemma, forms, flags };
    for (const { cut, added } of options.hasPrefixes ? fitting('PFX', word, flags) : [])
      if (cut === '') yield { lemma: added + lemma, forms: forms.map((form) => added + form), flags };
  }
}
