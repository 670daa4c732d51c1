import { csvLine } from '../../base/csv.js';
import { messageOf } from '../../base/errors.js';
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
  const onFailedCheck = (error: unknown): void => remark(`warning: ${messageOf(error)} Trying again later.`);
  const terms = termsOf({ words, match: matchOf(flags) });

  const request = { ...page, terms, intervalMs: flags.every * 1000, onFailedCheck };
  const stop = new AbortController();
  process.once('SIGINT', () => stop.abort()).once('SIGTERM', () => stop.abort());
  return withCounting(flags, async ({ watcher, settings }) => {
    remark(`Checking every ${Math.max(request.intervalMs, settings.minWatchInterval) / 1000} s. Stop with Ctrl-C.`);
    if (flags.csv) print(csvLine(['time', 'word', 'count', 'previous']));
    const warned = new Set<string>();
    try {
      for await (const { index, count, previousCount, stamp, warnings } of watcher.watch(
        request,
        unlimitedRequester(stop.signal),
      )) {
        for (const sentence of (await warnings()).map(commandSentenceOf))
          if (warned.size < warned.add(sentence).size) remark(`warning: ${sentence}`);
        const [time, word] = [new Date(stamp.fetchedAt).toISOString(), words[index] ?? ''];
        if (flags.json) printJson({ time, word, count, previousCount }, 0);
        else if (flags.csv) print(csvLine([time, word, count, previousCount ?? '']));
        else print(`${time}  ${printable(word)}  ${previousCount === null ? '' : `${previousCount} -> `}${count}`);
      }
    } catch (error) {
      if (!stop.signal.aborted) throw error;
    }
  });
}
