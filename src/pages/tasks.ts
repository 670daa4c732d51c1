import type { Markup } from '../formats/markup.js';
import type { PartText } from '../formats/part-text.js';
import { readPart, readWholePage } from '../formats/read-view.js';
import { RULES_VERSION } from '../words/rules-version.js';
import type { Workers } from '../workers/workers.js';
import { corpusTasks } from './corpus/corpus-tasks.js';
import type { TextInput } from './open-text.js';
import { pack, unpack } from './packing.js';
import { type CountedText, type Description, PageBody } from './page-body.js';
import { textTasks } from './text-tasks.js';
import { WHOLE_PAGE } from './view.js';

function packText({ text, table, warnings, pageStarts }: PartText): CountedText {
  return { packedText: pack(text), textSize: text.length, table, warnings, pageStarts };
}

async function readWhole(source: Markup) {
  const page = await readWholePage(source);
  const { format, title, encoding, declaredLanguage, hints, refresh } = page;
  const description: Description = {
    rules: RULES_VERSION,
    htmlSize: source.bytes.length,
    format,
    title,
    encoding,
    declaredLanguage,
    hints,
  };
  return { description, refresh, whole: packText(page) };
}

/** All work whose time grows with the size of a page. */
export const pageTasks = {
  async read({ html, contentType }: { html: Uint8Array; contentType: string | undefined }) {
    const { description, refresh, whole } = await readWhole({ bytes: html, contentType });
    return { body: PageBody.pack(description, pack(html), [[WHOLE_PAGE.textKey, whole]]), refresh };
  },

  /** Brings a stored body up to today's rules, and adds the view that it lacks. */
  async reread({ body, view, contentType }: TextInput) {
    const stored = new PageBody(body);
    const source = { bytes: unpack(stored.packedHtml), contentType };
    const { description, whole } =
      stored.description.rules === RULES_VERSION
        ? { description: stored.description, whole: stored.countedText(WHOLE_PAGE) }
        : await readWhole(source);
    const texts: [string, CountedText][] = [[WHOLE_PAGE.textKey, whole]];
    if (view.textKey !== WHOLE_PAGE.textKey) texts.push([view.textKey, packText(await readPart(source, view, whole))]);
    return { body: PageBody.pack(description, stored.packedHtml, texts) };
  },

  ...textTasks,
  ...corpusTasks,
};

export type PageWorkers = Workers<typeof pageTasks>;
