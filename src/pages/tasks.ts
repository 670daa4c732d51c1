import { readPart, readWholePage } from '../text/formats/read-view.js';
import { RULES_VERSION } from '../text/words/rules-version.js';
import type { Workers } from '../workers/workers.js';
import { bandTasks } from './corpus/band-tasks.js';
import { corpusTasks } from './corpus/corpus-tasks.js';
import type { TextInput } from './open-text.js';
import { descriptionOf, packPage, packText, unpack } from './packing.js';
import { type CountedText, PageBody } from './page-body.js';
import { textTasks } from './text-tasks.js';
import { WHOLE_PAGE } from './view.js';

/** All work whose time grows with the size of a page. */
export const pageTasks = {
  async read({ html, contentType }: { html: Uint8Array; contentType: string | undefined }) {
    const page = await readWholePage({ bytes: html, contentType });
    return { body: packPage(html, page), refresh: page.refresh };
  },

  /** Brings a stored body up to today's rules, and adds the view that it lacks. */
  async reread({ body, view, contentType }: TextInput) {
    const stored = new PageBody(body);
    const source = { bytes: unpack(stored.packedHtml), contentType };
    const page = stored.description.rules === RULES_VERSION ? undefined : await readWholePage(source);
    const description = page ? descriptionOf(source.bytes, page) : stored.description;
    const whole = page ? packText(page) : stored.countedText(WHOLE_PAGE);
    const texts: [string, CountedText][] = [[WHOLE_PAGE.textKey, whole]];
    if (view.textKey !== WHOLE_PAGE.textKey) texts.push([view.textKey, packText(await readPart(source, view, whole))]);
    return { body: PageBody.pack(description, stored.packedHtml, texts) };
  },

  ...textTasks,
  ...corpusTasks,
  ...bandTasks,
};

export type PageWorkers = Workers<typeof pageTasks>;
