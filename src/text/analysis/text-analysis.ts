import { type LanguageRun, languageFinderOf } from '../words/language-runs.js';
import { unwrapped } from '../words/splitting/wrap.js';
import { forEachSegment, type SegmentVisitor } from './segments.js';
import { spacedWordsIn } from './spaced-words.js';
import { charactersIn } from './statistics.js';

const MOST_REPEATED = 20;
const MAX_QUOTED_LENGTH = 300;

export const FIGURES = [
  'spacedWords',
  'newWords',
  'repeatedWords',
  'attributeWords',
  'characters',
  'segments',
  'untranslatableWords',
] as const;

/** The figures that a translator quotes from. */
export type TranslatorFigures = Record<(typeof FIGURES)[number], number>;

export interface RepeatedSegment {
  text: string;
  count: number;
  spacedWords: number;
}

export interface TextAnalysis extends TranslatorFigures {
  languages: (TranslatorFigures & { language: string | null })[];
  mostRepeated: RepeatedSegment[];
}

/** What a page's markup tells a translator, and its text does not. */
export interface MarkupFacts {
  attributeWords: number;
  /** The start and the end of each stretch of the text that is not to be translated, in order. */
  untranslatable: number[];
  /** What a bilingual file says besides. Its stretches are given in the same way. */
  units?: { done: number[]; ownSegments: number[]; targetLanguage: string | undefined } | undefined;
}

export interface SegmentedText extends Pick<MarkupFacts, 'untranslatable' | 'units'> {
  text: string;
  runs: LanguageRun[];
}

export interface AnalysedText extends MarkupFacts, SegmentedText {
  /** The page's own, to which its attributes are put. */
  language: string | null;
}

const sumOf = (all: readonly TranslatorFigures[]): TranslatorFigures =>
  Object.fromEntries(FIGURES.map((name) => [name, all.reduce((sum, one) => sum + one[name], 0)])) as TranslatorFigures;

/** For stretches of a text that never go back: the spaced words of each that are not to be translated. */
function untranslatableCounterOf({ text, untranslatable }: SegmentedText): (start: number, end: number) => number {
  let first = 0;
  return (start, end) => {
    while ((untranslatable[first + 1] ?? end) <= start) first += 2;
    let words = 0;
    for (let at = first; (untranslatable[at] ?? end) < end; at += 2)
      words += spacedWordsIn(
        text,
        Math.max(untranslatable[at] ?? 0, start),
        Math.min(untranslatable[at + 1] ?? 0, end),
      );
    return words;
  };
}

/** Visits each segment that has words to translate, with their number. */
export function forEachToTranslate(segmented: SegmentedText, visit: SegmentVisitor): void {
  const untranslatableIn = untranslatableCounterOf(segmented);
  forEachSegment(segmented, (id, spacedWords, start, end) => {
    const words = spacedWords - untranslatableIn(start, end);
    if (words > 0) visit(id, words, start, end);
  });
}

/** Sums up one text, or many. A segment is new where it is first seen. */
export class Analyser {
  private readonly seen = new Set<number>();
  private readonly repeated = new Map<number, RepeatedSegment>();
  private readonly byLanguage = new Map<string | null, TranslatorFigures>();

  /** Gives the figures of this text alone. */
  add(analysed: AnalysedText): TranslatorFigures {
    const { text, runs } = analysed;
    const own = new Map(runs.map(({ language }) => [language, sumOf([])]));
    const figuresOf = (language: string | null): TranslatorFigures =>
      own.get(language) ?? ([...own.values()][0] as TranslatorFigures);
    const [languageAt, untranslatableIn] = [languageFinderOf(runs), untranslatableCounterOf(analysed)];
    figuresOf(analysed.language).attributeWords = analysed.attributeWords;
    for (const [index, { start, language }] of runs.entries())
      figuresOf(language).characters += charactersIn(text.slice(start, runs[index + 1]?.start));
    forEachSegment(analysed, (id, spacedWords, start, end) => {
      const figures = figuresOf(languageAt(start));
      const words = Math.max(spacedWords - untranslatableIn(start, end), 0);
      figures.spacedWords += spacedWords;
      figures.untranslatableWords += spacedWords - words;
      if (words === 0) return;
      figures.segments++;
      const isNew = this.seen.size < this.seen.add(id).size;
      figures[isNew ? 'newWords' : 'repeatedWords'] += words;
      if (!isNew) this.noteRepeat(id, words, text.slice(start, Math.min(end, start + MAX_QUOTED_LENGTH)));
    });
    for (const [language, figures] of own)
      this.byLanguage.set(language, sumOf([figures, this.byLanguage.get(language) ?? sumOf([])]));
    return sumOf([...own.values()]);
  }

  get analysis(): TextAnalysis {
    const languages = [...this.byLanguage]
      .map(([language, figures]) => ({ language, ...figures }))
      .sort((a, b) => b.spacedWords - a.spacedWords);
    const saved = ({ count, spacedWords }: RepeatedSegment): number => (count - 1) * spacedWords;
    const mostRepeated = [...this.repeated.values()].sort((a, b) => saved(b) - saved(a) || (a.text < b.text ? -1 : 1));
    return { ...sumOf(languages), languages, mostRepeated: mostRepeated.slice(0, MOST_REPEATED) };
  }

  private noteRepeat(id: number, spacedWords: number, quoted: string): void {
    // A copy, since a slice would keep its whole page alive.
    const segment = this.repeated.get(id) ?? {
      text: Buffer.from(unwrapped(quoted.trim())).toString(),
      count: 1,
      spacedWords,
    };
    segment.count++;
    this.repeated.set(id, segment);
  }
}
