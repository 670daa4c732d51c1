import { type GetTextTranslations, po } from 'gettext-parser';
import { messageOf } from '../../../base/errors.js';
import type { DocumentBuilder } from '../office/document-builder.js';
import { damaged, quotedName } from '../office/refusals.js';
import { writeUnit } from './units.js';

function parsed(text: string): GetTextTranslations {
  try {
    return po.parse(text);
  } catch (error) {
    throw damaged(`gettext's syntax is broken (${quotedName(messageOf(error))})`);
  }
}

/** The source text of a gettext catalogue, without its header and obsolete entries. */
export function readPo(text: string, builder: DocumentBuilder): void {
  for (const context of Object.values(parsed(text).translations))
    for (const { msgid, msgid_plural: plural = '', msgstr = [], comments } of Object.values(context)) {
      const isDone = msgstr.length > 0 && msgstr.every(Boolean) && !comments?.flag?.includes('fuzzy');
      for (const source of [msgid ?? '', plural])
        writeUnit(builder, [{ text: source, state: isDone ? 'translated' : 'untranslated' }]);
    }
}
