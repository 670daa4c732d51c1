import { readFileSync } from 'node:fs';

export type Entry = [lemma: string, forms: string[]];

interface Suffix {
  cut: string;
  added: string;
  condition: RegExp;
  flags: string[];
}

/** The lower-case words of a Hunspell dictionary with their suffixed forms. `derivations` are the flags that make other words. */
export function* hunspellEntries(folder: string, derivations: string): Generator<Entry> {
  const linesOf = (name: string): string[] => readFileSync(`${folder}/${name}`, 'utf8').split(/\r?\n/);
  const affixes = linesOf('index.aff').map((line) => line.trim().split(/\s+/));
  const isLong = affixes.some(([name, value]) => name === 'FLAG' && value === 'long');
  const flagsOf = (text = ''): string[] => (isLong ? (text.match(/../g) ?? []) : [...text]);
  const barred = new Set(
    affixes.filter(([name]) => name === 'FORBIDDENWORD' || name === 'ONLYINCOMPOUND').map(([, flag]) => flag),
  );
  const suffixes = new Map<string, Suffix[]>();
  for (const [name, flag = '', cut = '', affix = '', condition] of affixes) {
    const [added = '', more] = affix.split('/');
    if (name !== 'SFX' || condition === undefined || flagsOf(derivations).includes(flag) || /[-:]/.test(added))
      continue;
    if (flagsOf(more).some((other) => barred.has(other))) continue;
    const list = suffixes.get(flag) ?? [];
    suffixes.set(flag, list);
    list.push({
      cut: cut === '0' ? '' : cut,
      added: added === '0' ? '' : added,
      condition: new RegExp(`${condition.replaceAll('-', '\\-')}$`),
      flags: flagsOf(more),
    });
  }
  const formsOf = (word: string, flags: string[], isLast: boolean): string[] =>
    flags
      .flatMap(
        (flag) => suffixes.get(flag)?.filter(({ cut, condition }) => word.endsWith(cut) && condition.test(word)) ?? [],
      )
      .flatMap(({ cut, added, flags: more }) => {
        const form = word.slice(0, word.length - cut.length) + added;
        return isLast ? [form] : [form, ...formsOf(form, more, true)];
      });
  for (const line of linesOf('index.dic').slice(1)) {
    const [word = '', flags] = line.split(/\s/, 1)[0]?.split('/') ?? [];
    if (!/^\p{Ll}+$/u.test(word) || flagsOf(flags).some((flag) => barred.has(flag))) continue;
    // The Portuguese dictionary names the lemma of an irregular form.
    yield [/\[\$([^$]+)\$/.exec(line)?.[1] ?? word, [word, ...formsOf(word, flagsOf(flags), false)]];
  }
}
