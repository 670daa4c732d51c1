import { csvLine } from '../../base/csv.js';

import { printable } from '../../base/printable.js';
import type { Flags } from '../../config/load-settings.js';
import { pageRequestOf, termsOf } from '../../pages/input.js';
import { unlimitedRequester } from '../../pages/requester.js';
import { commandSentenceOf } from '../../text/warning-sentences.js';
import { type MatchFlags, matchOf, type ViewFlags, viewArgumentsOf } from '../count-flags.js';
import { type FormatFlags, print, printJson, remark } from '../output.js';
import { withCounting } from '../session.js';

export interface WatchFlags extends Flags, FormatFlags, ViewFlags, MatchFlags {
  every: number;
}

export function watch(target: string, words: string[], flags: WatchFlags): Promise<void> {
  const page = pageRequestOf({ uri: target, ...viewArgumentsOf(flags) });
  const onFailedCheck = (message: string): void => remark(`warning: ${message} Trying again later.`);
  const terms = termsOf({ words, match: matchOf(flags) });

  const request = { ...page, terms, intervalMs: flags.every * 1000, onFailedCheck };
  const stop = new AbortController();
  process.once('SIGINT', () => stop.abort()).once('SIGTERM', () => stop.abort());
  return withCounting(flags, async ({ watcher, settings }) => {
    remark(`Checking every ${Math.max(request.intervalMs, settings.minWatchInterval) / 1000} s. Stop with Ctrl-C.`);
    if (flags.csv) print(csvLine(['time', 'word', 'count', 'previous']));
    let warned = new Set<string>();
    try {
      for await (const { index, count, previousCount, stamp, warnings } of watcher.watch(
        request,
        unlimitedRequester(stop.signal),
      )) {
        const doubts = await warnings();
        const sentences = doubts.map(commandSentenceOf);
        for (const sentence of sentences) if (!warned.has(sentence)) remark(`warning: ${sentence}`);
        warned = new Set(sentences);
        const codes = doubts.length > 0 && { warningCodes: doubts.map(({ code }) => code) };
        const [time, word] = [new Date(stamp.fetchedAt).toISOString(), words[index] ?? ''];
        if (flags.json) printJson({ time, word, count, previousCount, ...codes }, 0);
        else if (flags.csv) print(csvLine([time, word, count, previousCount ?? '']));
        else
          print(
            `${time}  ${printable(word)}  ${(previousCount ?? count) === count ? '' : `${previousCount} -> `}${count}`,
          );
      }
    } catch (error) {
      if (!stop.signal.aborted) throw error;
    }
  });
}
