import { forEachSegment } from './segments.js';

const MOST_REPEATED = 20;
const MAX_QUOTED_LENGTH = 300;

/** The figures that a translator quotes from. */
export interface TranslatorFigures {
  spacedWords: number;
  newWords: number;
  repeatedWords: number;
  attributeWords: number;
  characters: number;
  segments: number;
}

export interface RepeatedSegment {
  text: string;
  count: number;
  spacedWords: number;
}

export interface TextAnalysis extends TranslatorFigures {
  languages: (TranslatorFigures & { language: string | null })[];
  mostRepeated: RepeatedSegment[];
}

export const quoteSegment = (text: string, start: number, end: number): string =>
  text.slice(start, Math.min(end, start + MAX_QUOTED_LENGTH)).trim();

/** Those whose repeats hold the most words come first. */
export function mostRepeatedOf(segments: Iterable<RepeatedSegment>): RepeatedSegment[] {
  const saved = ({ count, spacedWords }: RepeatedSegment): number => (count - 1) * spacedWords;
  return [...segments].sort((a, b) => saved(b) - saved(a) || (a.text < b.text ? -1 : 1)).slice(0, MOST_REPEATED);
}

export function analysisOf(
  text: string,
  { language, ...known }: { language: string | null; characters: number; attributeWords: number },
): TextAnalysis {
  const figures = { spacedWords: 0, newWords: 0, repeatedWords: 0, ...known, segments: 0 };
  const seen = new Set<number>();
  const repeated = new Map<number, RepeatedSegment>();
  forEachSegment(text, (id, spacedWords, start, end) => {
    figures.segments++;
    figures.spacedWords += spacedWords;
    if (seen.size < seen.add(id).size) {
      figures.newWords += spacedWords;
      return;
    }
    figures.repeatedWords += spacedWords;
    const segment = repeated.get(id) ?? { text: quoteSegment(text, start, end), count: 1, spacedWords };
    segment.count++;
    repeated.set(id, segment);
  });
  return { ...figures, languages: [{ language, ...figures }], mostRepeated: mostRepeatedOf(repeated.values()) };
}
