import { DecodingMode, decodeHTML } from 'entities/decode';

const TAG = /<\/?([a-z][\w:.-]*)(?:\s[^<>]{0,2000})?\/?>/gi;
const PARTS_WORDS = /^(?:br|p|div|li|td|th|tr|h[1-6]|img|hr)$/i;

/** Strings and subtitles often have a little HTML in them. */
export const withoutTags = (text: string): string =>
  decodeHTML(
    text.replace(TAG, (_, name: string) => (PARTS_WORDS.test(name) ? ' ' : '')),
    // In a menu's "&copy" the ampersand marks a key.
    DecodingMode.Strict,
  );

export interface Piece {
  text: string;
  /** It stays as it is in the translation. */
  isProtected?: boolean | undefined;
}

export interface Translation {
  language: string | undefined;
  text: string;
  /** It is yet to be checked, as a fuzzy entry is. */
  isDraft?: boolean | undefined;
}

/** The source text of a unit, or of a sentence of one. */
export interface Segment {
  pieces: Piece[];
  /** Its class, for selectors. A segment that is locked counts as translated. */
  state: 'translated' | 'untranslated' | 'notranslate';
  translations: Translation[];
}

/** What every reader of a bilingual or a locale file gives: one string to translate. */
export interface Unit {
  segments: Segment[];
  language?: string | undefined;
  targetLanguage?: string | undefined;
  /** The file has split it into sentences, or has chosen not to. */
  isSegmented?: boolean | undefined;
  /** It is text alone, even where it looks like tags. */
  isPlain?: boolean | undefined;
}

export type UnitVisitor = (unit: Unit) => void;

export const sourceOf = ({ pieces }: Pick<Segment, 'pieces'>): string => pieces.map(({ text }) => text).join('');

/** An empty target is no translation, and neither is a copy of the source. */
export const translates = (target: string, source: string): boolean =>
  /\S/.test(target) && target.trim() !== source.trim();

/** For a file that has only source texts. */
export const sourceUnit = (text: string | Piece[], language?: string): Unit => ({
  segments: [{ pieces: typeof text === 'string' ? [{ text }] : text, state: 'untranslated', translations: [] }],
  language,
});

/** For a catalogue, whose entries are done unless they are drafts. An entry has a target for each plural form. */
export function entryUnit(
  source: string,
  { targets, isDraft }: { targets: readonly string[]; isDraft: boolean },
  languages: Pick<Unit, 'language' | 'targetLanguage'>,
): Unit {
  const text = targets.find((target) => translates(target, source));
  const isDone = text !== undefined && !isDraft && targets.every(Boolean);
  const translations = text === undefined ? [] : [{ language: languages.targetLanguage, text, isDraft: !isDone }];
  return {
    ...languages,
    segments: [{ pieces: [{ text: source }], state: isDone ? 'translated' : 'untranslated', translations }],
  };
}
