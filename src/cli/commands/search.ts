import { badInput, WordwireError } from '../../base/errors.js';
import { plural } from '../../base/plural.js';
import { printable } from '../../base/printable.js';
import type { Flags } from '../../config/load-settings.js';
import { pageRequestOf } from '../../pages/input.js';
import { warningsOfPage } from '../../pages/page.js';
import { unlimitedRequester } from '../../pages/requester.js';

import { termCountsOf } from '../../search/querying/searcher.js';
import { type ViewFlags, viewArgumentsOf } from '../count-flags.js';
import { type FormatFlags, print, printJson, printRows, remark, remarkOnWarnings } from '../output.js';
import { withServices } from '../session.js';

export interface SearchFlags extends Flags, FormatFlags {
  first: number;
  offset: number;
  exact?: boolean;
  soundsLike?: boolean;
}

/** A page that fails is reported, and the rest go on. */
export function index(targets: string[], flags: Flags & ViewFlags & { remove?: boolean }): Promise<void> {
  return withServices(flags, async (services) => {
    for (const target of targets) {
      try {
        const request = pageRequestOf({ uri: target, maxAge: 0, ...viewArgumentsOf(flags) });
        if (flags.remove) {
          print(`${(await services.index.removeRequested(request)) ? 'removed' : 'not in the index:'} ${request.uri}`);
          continue;
        }
        const page = await services.pages.get(request, unlimitedRequester());
        await services.index.add(page, request.view);
        remarkOnWarnings(warningsOfPage(page, request.view).map((warning) => ({ ...warning, about: target })));
        print(`indexed ${request.uri} (${page.body.countedText(request.view).table.totalWords} words)`);
      } catch (error) {
        if (!(error instanceof WordwireError)) throw error;
        remark(`wordwire: ${target}: ${error.message}`);
        process.exitCode = 1;
      }
    }
    await services.index.catchUp().catch((error: unknown) => {
      if (!(error instanceof WordwireError)) throw error;
      remark(`warning: ${error.message} The changes are stored, and search will catch up with them.`);
    });
  });
}

export function reindex(flags: Flags): Promise<void> {
  return withServices(flags, async (services) =>
    print(`rebuilt the index of ${plural(await services.index.rebuild(), 'page')}`),
  );
}

export function search(query: string[], flags: SearchFlags): Promise<void> {
  const stray = query.find((part) => part.startsWith('--'));
  if (stray) throw badInput(`unknown option ${stray}`);
  return withServices(flags, async (services) => {
    const { first, offset, exact, soundsLike = false } = flags;
    await services.index.catchUp();
    const { totalCount, corrections, ...results } = await services.index.search(query.join(' '), {
      first,
      offset,
      soundsLike,
      typos: exact ? 'NEVER' : 'AUTO',
    });
    const hits = await Promise.all(
      results.hits.map(async (hit) => {
        const { uri, title, score, isExact } = hit;
        return { uri, title, score, isExact, counts: termCountsOf(hit), snippet: await services.index.snippetOf(hit) };
      }),
    );
    if (flags.json) return printJson({ totalCount, corrections, hits });
    for (const { from, to } of corrections) remark(`Also searched for ${to} in place of ${from}.`);
    if (flags.csv)
      printRows(
        flags,
        ['uri', 'title', 'score', 'snippet'],
        hits.map(({ uri, title, score, snippet }) => [uri, title ?? '', score, snippet.text]),
      );
    else
      for (const { uri, title, snippet } of hits)
        print(`${[title ?? uri, `  ${uri}`, `  ${snippet.text}`].map(printable).join('\n')}\n`);
    remark(`${plural(totalCount, 'page')} found.`);
  });
}
