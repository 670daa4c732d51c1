import { type ParsedPage, readPage } from '../formats/read-page.js';
import { RULES_VERSION } from '../words/rules-version.js';
import type { Workers } from '../workers/workers.js';
import type { TextInput } from './open-text.js';
import { pack, unpack } from './packing.js';
import { type CountedText, type Description, PageBody } from './page-body.js';
import { textTasks } from './text-tasks.js';
import { WHOLE_PAGE } from './view.js';

function packText({ text, table, warnings }: Pick<ParsedPage, 'text' | 'table' | 'warnings'>): CountedText {
  return { packedText: pack(text), textSize: text.length, table, warnings };
}

function readWhole(html: Uint8Array, contentType: string | undefined) {
  const { title, encoding, declaredLanguage, refresh, ...parsed } = readPage(html, contentType);
  const description: Description = { rules: RULES_VERSION, htmlSize: html.length, title, encoding, declaredLanguage };
  return { description, refresh, whole: packText(parsed) };
}

/** All work whose time grows with the size of a page. */
export const pageTasks = {
  read({ html, contentType }: { html: Uint8Array; contentType: string | undefined }) {
    const { description, refresh, whole } = readWhole(html, contentType);
    return { body: PageBody.pack(description, pack(html), [[WHOLE_PAGE.key, whole]]), refresh };
  },

  /** Brings a stored body up to today's rules, and adds the view that it lacks. */
  async reread({ body, view, contentType }: TextInput & { contentType: string | undefined }) {
    const stored = new PageBody(body);
    const html = unpack(stored.packedHtml);
    const { description, whole } =
      stored.description.rules === RULES_VERSION
        ? { description: stored.description, whole: stored.countedText(WHOLE_PAGE) }
        : readWhole(html, contentType);
    const texts: [string, CountedText][] = [[WHOLE_PAGE.key, whole]];
    if (view.scope === 'MAIN') {
      // The DOM library is slow to load, and most workers never need it.
      const { readMainText } = await import('../formats/main-text/read-main-text.js');
      texts.push([view.key, packText(readMainText(html, contentType))]);
    }
    return { body: PageBody.pack(description, stored.packedHtml, texts) };
  },

  ...textTasks,
};

export type PageWorkers = Workers<typeof pageTasks>;
