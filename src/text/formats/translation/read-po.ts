import { type GetTextTranslations, po } from 'gettext-parser';
import { messageOf } from '../../../base/errors.js';
import { damaged, quotedName } from '../office/refusals.js';
import { entryUnit, translates, type UnitVisitor } from './units.js';

const DOMAIN = /^[ \t]*domain[ \t]+".*$/gm;
const CONTEXT = /^[ \t]*msgctxt[ \t]*".*(?:\r?\n[ \t]*".*)*/gm;
const ENTRY = /^(?=[ \t]*msgid[ \t]*")/gm;

/** The parser keeps one entry for each context and source, so each entry gets a context of its own. */
function parsed(text: string): GetTextTranslations {
  let count = 0;
  const numbered = text
    .replace(DOMAIN, '')
    .replace(CONTEXT, '')
    .replace(ENTRY, () => `msgctxt "${++count}" `);
  try {
    return po.parse(numbered);
  } catch (error) {
    throw damaged(`gettext's syntax is broken (${quotedName(messageOf(error))})`);
  }
}

/** A gettext catalogue, without its header and obsolete entries. */
export function readPo(text: string, visit: UnitVisitor): void {
  const entries = Object.values(parsed(text).translations).flatMap((context) => Object.values(context));
  const header = entries.find(({ msgid }) => !msgid)?.msgstr?.[0] ?? '';
  const field = (name: string): string | undefined =>
    new RegExp(`^${name}: *([a-z]{2,3}\\b[\\w-]*|[a-z]{2,3}_\\w+)`, 'im').exec(header)?.[1];
  const languages = { language: field('X-Source-Language'), targetLanguage: field('Language') };
  for (const { msgid, msgid_plural: plural, msgstr = [], comments } of entries) {
    if (!msgid) continue;
    const isCopy = !msgstr.some((target) => translates(target, msgid) && translates(target, plural ?? ''));
    const entry = { targets: isCopy ? [] : msgstr, isDraft: comments?.flag?.includes('fuzzy') ?? false };
    for (const source of plural ? [msgid, plural] : [msgid]) visit(entryUnit(source, entry, languages));
  }
}
