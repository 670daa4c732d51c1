import { sourceUnit, type UnitVisitor } from '../translation/units.js';

type Members = Record<string, unknown>;
type Reader = (visit: UnitVisitor) => void;

/** A variation by plural inside one by device, inside a substitution. */
const MAX_DEPTH = 10;
/** Where the wordings of a substitution go. */
const SUBSTITUTION = /%(?:\d+\$)?#@\w+@/g;
/** Parsing a large file of data twice would cost far more than looking for these. */
const MAY_BE_MESSAGES = /"(?:sourceLanguage|@[^"\n]*|message|defaultMessage)"\s*:/;

const membersOf = (value: unknown): Members =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Members) : {};
const stringOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

function stringsOf(localization: unknown, depth = 0): string[] {
  const { stringUnit, stringSet, ...nested } = membersOf(localization);
  const { values } = membersOf(stringSet);
  const own = [membersOf(stringUnit).value, ...(Array.isArray(values) ? values : [])].flatMap(
    (value) => stringOf(value) ?? [],
  );
  const inner = depth < MAX_DEPTH ? Object.values(nested).flatMap((child) => stringsOf(child, depth + 1)) : [];
  return [...own.map((text) => text.replace(SUBSTITUTION, '')), ...inner];
}

/** Apple's string catalogue. A string without a text in the source language is its own key. */
const catalogueReader =
  (strings: Members, language: string): Reader =>
  (visit) => {
    for (const [key, entry] of Object.entries(strings)) {
      const { shouldTranslate, localizations } = membersOf(entry);
      if (shouldTranslate === false) continue;
      const { [language]: own, ...others } = membersOf(localizations);
      const translations = Object.entries(others).flatMap(([tag, other]) =>
        stringsOf(other)
          .slice(0, 1)
          .map((text) => ({ language: tag, text })),
      );
      for (const text of own ? stringsOf(own) : [key])
        visit({ language, segments: [{ pieces: [{ text }], state: 'untranslated', translations }] });
    }
  };

const valueReader =
  (values: readonly unknown[], language?: string): Reader =>
  (visit) => {
    for (const value of values) visit(sourceUnit(stringOf(value) ?? '', language));
  };

function parsed(json: string): Members {
  try {
    return membersOf(JSON.parse(json));
  } catch {
    return {};
  }
}

/** The reader of a string catalogue, an ARB file or an extension's messages, if the JSON is one of those. */
export function messageReaderOf(json: string, isNamedArb: boolean): Reader | undefined {
  const file = isNamedArb || MAY_BE_MESSAGES.test(json) ? parsed(json) : {};
  const keys = Object.keys(file);
  if (keys.length === 0) return undefined;
  if (typeof file.sourceLanguage === 'string' && file.strings)
    return catalogueReader(membersOf(file.strings), file.sourceLanguage);
  const isDescribed = (key: string): boolean => typeof file[key] === 'string' && typeof file[`@${key}`] === 'object';
  if (isNamedArb || '@@locale' in file || keys.some(isDescribed))
    return valueReader(
      keys.filter((key) => !key.startsWith('@')).map((key) => file[key]),
      stringOf(file['@@locale']),
    );
  const entries = Object.values(file).map(membersOf);
  const isMessage = ({ message, defaultMessage, description, placeholders, ...rest }: Members): boolean =>
    typeof (message ?? defaultMessage) === 'string' && Object.keys(rest).length === 0;
  // One error, such as `{ "error": { "code": 1, "message": "…" } }`, is no file of messages.
  const isAll = entries.every(({ message, defaultMessage }) => typeof (message ?? defaultMessage) === 'string');
  return isAll && entries.some(isMessage)
    ? valueReader(entries.map(({ message, defaultMessage }) => message ?? defaultMessage))
    : undefined;
}
