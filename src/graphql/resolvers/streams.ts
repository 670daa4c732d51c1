import type { Settings } from '../../config/settings.js';
import { ConcurrencyLimit } from '../../limits/concurrency-limit.js';
import { inRange, pageRequestOf, termsOf } from '../../pages/input.js';
import type { FoundPage } from '../../pages/page.js';
import { PageDetails } from '../../pages/page-details.js';
import { Crawl, type CrawledPage } from '../../sites/crawl.js';
import type { Resolvers, SitePage } from '../generated/resolver-types.js';
import { type CountedWords, countedWordsOf, type WordCountModel, wordCountOf } from '../models.js';

const MAX_EVERY_SECONDS = 86_400;

async function* mapped<From, To>(source: AsyncIterable<From> | [], map: (value: From) => To): AsyncGenerator<To> {
  for await (const value of source) yield map(value);
}

function sitePageOf(
  { uri, status, page, totalWords = 0, counts = [], duplicateOf, error, site }: CrawledPage,
  words: string[],
): SitePage {
  const named = (numbers: number[]) => numbers.map((count, index) => ({ word: words[index] ?? '', count }));
  return {
    uri,
    status,
    finalUri: page?.head.finalUri,
    title: page?.body.description.title,
    totalWords,
    counts: named(counts),
    duplicateOf,
    error: error && { code: error.code, message: error.message },
    site: { ...site, counts: named(site.counts) },
  };
}

/** The subscriptions that run for long. */
export function streamResolvers(settings: Settings): Resolvers {
  const watches = new ConcurrencyLimit(settings.maxWatchesPerCaller);
  const crawls = new ConcurrencyLimit(settings.maxCrawlsPerCaller);
  return {
    Subscription: {
      watchWords: {
        subscribe(_, args, operation) {
          const { uri, route, view } = pageRequestOf(args);
          const terms = termsOf(args);
          const intervalMs = inRange('everySeconds', args.everySeconds, 0, MAX_EVERY_SECONDS) * 1000;
          operation.hold(watches, 'watches');
          const { services } = operation;
          const changes =
            terms.keys.length > 0 && services.watcher.watch({ uri, route, view, terms, intervalMs }, operation);
          let latest: { page: FoundPage; list: CountedWords } | undefined;
          return mapped(changes || [], ({ page, ...change }) => {
            const details = (): PageDetails => new PageDetails(page, view, services, operation);
            if (latest?.page !== page) latest = { page, list: countedWordsOf(args, terms, operation, details) };
            return wordCountOf(latest.list, change.index, change, change.previousCount);
          });
        },
        resolve: (count: WordCountModel) => count,
      },
      countSite: {
        subscribe(_, args, operation) {
          const { services } = operation;
          const { uri, view, fetchedAfter } = pageRequestOf(args);
          const maxPages = inRange('maxPages', args.maxPages, 1, settings.maxSitePages);
          const index = args.index ? services.index : undefined;
          const crawl = new Crawl(
            services,
            { start: new URL(uri), view, fetchedAfter, terms: termsOf(args), maxPages, index },
            operation,
          );
          operation.hold(crawls, 'crawls');
          return mapped(crawl.pages(), (page) => sitePageOf(page, args.words));
        },
        resolve: (page: SitePage) => page,
      },
    },
  };
}
