import { once } from '../../base/lazy.js';
import { distinctWarnings, type Warning } from '../../text/warning.js';
import type { FormIndex, PackedPart } from '../../text/words/forms/form-index.js';
import { type Matching, quickCount } from '../../text/words/matching/occurrences.js';
import { hasUnspacedScript } from '../../text/words/splitting/wrap.js';
import type { WordTable } from '../../text/words/table/word-table.js';
import type { Match, Terms } from '../../text/words/terms.js';

/** A promise stands for work that is under way. Everything else is ready, and a stream sends it at once. */
export type Eventual<Value> = Value | Promise<Value>;

/** A text to count on. The main thread hands its slow parts to a worker, and a worker does them itself. */
export interface CountableText {
  readonly table: WordTable;
  /** The reasons to doubt every count on it. */
  readonly warnings: Warning[];
  /** Told how many terms are then looked up. */
  forms(termCount: number): Eventual<FormIndex>;
  /** Counts the keys that the table cannot tell, in one pass over the text. */
  search(keys: readonly string[], matching: Matching): Eventual<number>[];
  timesInsideWords(keys: readonly string[]): Eventual<number[]>;
}

/** What a count says of its page. */
export interface CountBasis {
  totalWords: number;
  warnings: Warning[];
}

export interface TermCount {
  count: number;
  basis: CountBasis;
  /** Its page's, and its term's own. Some take a search of the page, so they are found only when asked for. */
  warnings(): Eventual<Warning[]>;
}

export const andThen = <From, To>(value: Eventual<From>, next: (value: From) => Eventual<To>): Eventual<To> =>
  value instanceof Promise ? value.then(next) : next(value);

/** The counts and warnings of every surface: the API, watches, the library, the command line and site counts. */
export function countText(text: CountableText, terms: Terms): Eventual<Eventual<TermCount>[]> {
  return andThen(matchingOn(text, terms), (matching) => {
    const { keys } = terms;
    const basis = basisOf(text, matching);
    const looked = keys.map((key) => quickCount(text.table, key, matching));
    const sought = keys.filter((_, index) => looked[index] === undefined);
    const found = sought.length > 0 ? text.search(sought, matching) : [];
    const complete = withWarnings(terms, (some) => text.timesInsideWords(some));
    let nextFound = 0;
    return keys.map((_, index) =>
      andThen(looked[index] ?? found[nextFound++] ?? 0, (count) => complete(index, count, basis)),
    );
  });
}

/** The warnings that all counts on a text have under `match`. */
export const warningsOfText = (text: CountableText, match: Match): Eventual<Warning[]> =>
  andThen(matchingOn(text, { match, keys: [] }), (matching) => basisOf(text, matching).warnings);

/** The end of `countText`, which a number from the result cache takes too. */
export function withWarnings(
  { match, keys }: Terms,
  timesInsideWords: CountableText['timesInsideWords'],
): (index: number, count: number, basis: CountBasis) => TermCount {
  const timesInside = once(() => timesInsideWords(keys));
  return (index, count, basis) => ({
    count,
    basis,
    warnings() {
      const term = keys[index] ?? '';
      const known = [...basis.warnings, ...wildcardWarningsOf(term, match, count)];
      if ((match !== 'WORD' && match !== 'CASE') || !hasUnspacedScript(term)) return known;
      return andThen(timesInside(), ({ [index]: times }): Warning[] =>
        times ? [...known, { code: 'INSIDE_WORDS', term, times }] : known,
      );
    },
  });
}

export const wildcardWarningsOf = (term: string, match: Match, count: number): Warning[] =>
  count === 0 && match !== 'WILDCARD' && term.includes('*') ? [{ code: 'LITERAL_WILDCARD', term }] : [];

/** For a surface that gives one list of warnings for all its terms. Without terms, those are the text's. */
export async function countAll(text: CountableText, terms: Terms): Promise<{ counts: number[]; warnings: Warning[] }> {
  if (terms.keys.length === 0) return { counts: [], warnings: await warningsOfText(text, terms.match) };
  const counts = await Promise.all(await countText(text, terms));
  const warnings = await Promise.all(counts.map((count) => count.warnings()));
  return { counts: counts.map(({ count }) => count), warnings: distinctWarnings(warnings.flat()) };
}

const matchingOn = (text: CountableText, { match, keys }: Terms): Eventual<Matching> =>
  match === 'FORMS' ? andThen(text.forms(keys.length), (forms): Matching => ({ match, forms })) : { match };

function basisOf({ table: { totalWords }, warnings }: CountableText, matching: Matching): CountBasis {
  if (matching.match !== 'FORMS') return { totalWords, warnings };
  const warningOf = (code: 'NO_STEMMER' | 'FORMS_BY_STEMS', wanted: PackedPart['kind']): Warning[] => {
    const part = matching.forms.packed.parts.find(({ kind }) => kind === wanted);
    return part ? [{ code, language: part.language }] : [];
  };
  return {
    totalWords,
    warnings: [...warnings, ...warningOf('NO_STEMMER', 'none'), ...warningOf('FORMS_BY_STEMS', 'stems')],
  };
}
