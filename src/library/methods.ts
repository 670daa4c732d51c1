import type { Services } from '../api/services.js';
import { labelled, labelOf } from '../base/upload-address.js';
import { warningsOfText } from '../pages/counts/count-text.js';
import { inRange, pageRequestOf, termsOf } from '../pages/input.js';
import { isRendered } from '../pages/page.js';
import { unlimitedRequester } from '../pages/requester.js';
import { countWholeSite } from '../sites/count-site.js';
import { type PageRow, rowOf } from '../sites/outcome.js';
import { sitePlanOf } from '../sites/plan.js';
import type { SiteReport } from '../sites/report/site-report.js';
import { shownRow, shownTotals } from '../sites/totals.js';
import { worded } from '../text/warning-sentences.js';
import { checkArguments, refuseUnknown, withAddresses } from './arguments.js';
import type { Counting } from './types.js';

const MAX_TOP = 1000;

function countingByAddress(services: Services, closing: AbortSignal): Counting {
  return {
    async count(uri, words, { match, signal, ...options } = {}) {
      refuseUnknown(options);
      const [request, terms] = [pageRequestOf({ ...options, uri: String(uri) }), termsOf({ words: [...words], match })];
      if (terms.keys.length === 0) return [];
      const counts = await services.engine.count(request, terms, unlimitedRequester(signal));
      return Promise.all(
        counts.map(async (pending, index) => {
          const { count, source, stamp, warnings: warningsOfCount } = await pending;
          const [fetchedAt, warnings] = [new Date(stamp.fetchedAt), (await warningsOfCount()).map(worded)];
          return { word: words[index] ?? '', count, source, fetchedAt, ...(warnings.length > 0 && { warnings }) };
        }),
      );
    },

    async page(uri, { top = 20, skipStopWords = false, signal, ...options } = {}) {
      refuseUnknown(options, ['top', 'skipStopWords']);
      const listed = { first: inRange('top', top, 0, MAX_TOP), skipStopWords };
      const match = options.match === 'FORMS' ? 'FORMS' : 'WORD';
      const details = await services.engine.open(
        pageRequestOf({ ...options, uri: String(uri) }),
        unlimitedRequester(signal),
      );
      const { page } = details;
      const { totalWords, distinctWords } = details.counted.table;
      const { format, title } = page.body.description;
      return {
        ...{ finalUri: labelOf(page.head.finalUri), format, title, totalWords, distinctWords },
        isRendered: isRendered(page),
        fetchedAt: new Date(page.head.fetchedAt),
        language: await details.once('language'),
        warnings: (await warningsOfText(details, match)).map(worded),
        ...(await details.once('statistics')),
        topWords: await details.get('topWords', { ...listed, offset: 0, match }),
        topPhrases: await details.get('topPhrases', { ...listed, length: null }),
        analysis: await details.once('analysis'),
        text: await details.once('text'),
      };
    },

    async countSite(site, words = [], { signal, onPage, ...options } = {}) {
      refuseUnknown(options, Array.isArray(site) ? ['index'] : ['index', 'maxPages', 'within', 'without', 'documents']);
      const what = Array.isArray(site) ? { uris: site.map(String) } : { uri: String(site) };
      const plan = sitePlanOf({ ...options, ...what, words }, services.settings.maxSitePages, true);
      const resultOf = (page: PageRow) => shownRow(page, words);
      const { pages, totals, report } = await countWholeSite(services, plan, {
        requester: unlimitedRequester(signal ? AbortSignal.any([signal, closing]) : closing),
        onPage: onPage && ((page) => onPage(resultOf(rowOf(page)))),
      });
      const { analysis, pages: analysisByPage, topWords } = report as SiteReport;
      return {
        totals: shownTotals(totals, words),
        pages: pages.map(resultOf),
        analysis,
        analysisByPage: analysisByPage.map(labelled),
        topWords,
      };
    },
  };
}

/** `closing` aborts when the service closes. */
export function countingWith(services: Services, closing: AbortSignal): Counting {
  const [counting, { uploadTier }] = [countingByAddress(services, closing), services];
  return {
    async count(source, words, options = {}) {
      checkArguments([source], words, options);
      return withAddresses([source], uploadTier, ([uri = '']) => counting.count(uri, words, options));
    },
    async page(source, options = {}) {
      checkArguments([source], [], options);
      return withAddresses([source], uploadTier, ([uri = '']) => counting.page(uri, options));
    },
    async countSite(site, words = [], options = {}) {
      const sources = [site].flat();
      checkArguments(sources, words, options);
      return withAddresses(sources, uploadTier, (uris) =>
        counting.countSite(Array.isArray(site) ? uris : (uris[0] ?? ''), words, options),
      );
    },
  };
}
