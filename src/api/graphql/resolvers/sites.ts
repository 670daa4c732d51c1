import { ConcurrencyLimit } from '../../../access/limits/concurrency-limit.js';
import { mapped } from '../../../base/async-iterables.js';
import type { Settings } from '../../../config/settings.js';
import { inRange, termsOf } from '../../../pages/input.js';
import { Crawl } from '../../../sites/crawl.js';
import type { Job } from '../../../sites/jobs/job.js';
import { type SitePlan, sitePlanOf } from '../../../sites/plan.js';
import { namedCounts } from '../../../sites/totals.js';
import { sentenceOf } from '../../../text/warning-sentences.js';
import { requireRole } from '../directives.js';
import type { Resolvers, SitePage } from '../generated/resolver-types.js';
import { collocateOptionsOf, contextOptionsOf, mergedOptionsOf } from '../models/comparing.js';
import { SiteCountModel, sitePageOf } from '../models/site-count-model.js';
import type { Operation } from '../operation.js';

const MAX_PAGES_AT_ONCE = 10_000;
const MAX_LISTED_COUNTS = 100;
const XLIFF_BYTES_PER_WORD = 4;

function startJob(plan: SitePlan, operation: Operation): Promise<Job> {
  const { caller, services } = operation;
  const { maxReaderSitePages, maxCrawlsPerCaller: limit } = services.settings;
  if (plan.index) requireRole(caller, 'writer', 'A site count that indexes');
  if (plan.maxPages > maxReaderSitePages)
    requireRole(caller, 'writer', `A site count of more than ${maxReaderSitePages} pages`);
  const request = operation.limitRequest('crawls');
  const { id, account, tier, address, network } = caller;
  const payer = { caller: { id, account, tier, address, network }, isExempt: services.policy.isExempt(request) };
  return services.siteCounts.start({ plan, payer }, Boolean(caller.keyId), (running) => {
    if (payer.isExempt || running < limit) return;
    const event = { request, pool: 'crawls', limit, window: 0, retryAfter: 1 };
    throw services.policy.refusal(event, `A caller may have at most ${limit} site counts running at once.`);
  });
}

export function siteResolvers(settings: Settings): Resolvers {
  const crawls = new ConcurrencyLimit(settings.maxCrawlsPerCaller);
  const follows = new ConcurrencyLimit(settings.maxWatchesPerCaller);
  const pageRange = (first: number, offset: number) =>
    [inRange('offset', offset, 0), inRange('first', first, 0, MAX_PAGES_AT_ONCE)] as const;
  return {
    Query: {
      async siteCount(_, { id }, operation) {
        operation.freshUntil = 0;
        const job = await operation.services.siteCounts.find(id);
        return job ? new SiteCountModel(job, operation) : null;
      },
      async siteCounts(_, { first }, operation) {
        const { caller, services } = operation;
        const count = inRange('first', first, 0, MAX_LISTED_COUNTS);
        // An address may be shared by strangers.
        const jobs = caller.keyId ? await services.siteCounts.startedBy(caller.id) : [];
        return jobs.slice(0, count).map((job) => new SiteCountModel(job, operation));
      },
    },
    Mutation: {
      async startSiteCount(_, { input }, operation) {
        const { maxSitePages, maxReaderSitePages } = settings;
        // Where small counts are smaller than the default, a reader gets the largest that it may have.
        const isReader = operation.caller.role === 'reader' && maxReaderSitePages > 0 && maxReaderSitePages < 100;
        const maxPages = input.maxPages ?? (isReader ? maxReaderSitePages : undefined);
        return new SiteCountModel(
          await startJob(sitePlanOf({ ...input, maxPages }, maxSitePages, true), operation),
          operation,
        );
      },
      cancelSiteCount: async (_, { id }, operation) =>
        new SiteCountModel(await operation.services.siteCounts.cancel(id), operation),
    },
    Subscription: {
      countSite: {
        subscribe(_, args, operation) {
          const plan = sitePlanOf(args, settings.maxSitePages);
          const crawl = new Crawl(operation.services, plan, { requester: operation });
          operation.hold(crawls, 'crawls');
          return mapped(crawl.steps(), ({ page }) => sitePageOf(page, plan));
        },
        resolve: (page: SitePage) => page,
      },
      siteCountPages: {
        async subscribe(_, { id, after }, operation) {
          const { siteCounts } = operation.services;
          operation.hold(follows, 'watches');
          const { plan } = await siteCounts.specOf(await siteCounts.get(id));
          return mapped(siteCounts.follow(id, inRange('after', after, 0), operation.signal), (page) =>
            sitePageOf(page, plan),
          );
        },
        resolve: (page: SitePage) => page,
      },
      siteCountProgress: {
        async subscribe(_, { id }, operation) {
          const { siteCounts } = operation.services;
          operation.hold(follows, 'watches');
          await siteCounts.get(id);
          return mapped(siteCounts.changesOf(id, operation.signal), (job) => new SiteCountModel(job, operation));
        },
        resolve: (model: SiteCountModel) => model,
      },
    },
    SiteCount: {
      id: ({ job }) => job.id,
      uri: async (model) => (await model.plan()).start ?? null,
      status: ({ job }) => (job.wait ? 'WAITING' : job.status),
      waitingFor: ({ job }) => job.wait?.reason ?? null,
      waitingUntil: ({ job }) => job.wait?.until ?? null,
      error: ({ job }) => job.error ?? null,
      startedAt: ({ job }) => job.startedAt,
      expiresAt: ({ job }) => (job.status === 'RUNNING' ? null : job.expiresAt),
      totals: (model) => model.totals(),
      pages: (model, { first, offset, status }) => model.pages(...pageRange(first, offset), status ?? undefined),
      analysis: async (model) => (await model.report()).analysis,
      async analysisByPage(model, { first, offset }) {
        const [start, count] = pageRange(first, offset);
        return (await model.report()).pages.slice(start, start + count);
      },
      async topWords(model, args) {
        const options = mergedOptionsOf(args);
        if (args.mergeForms || args.skipNumbers || args.skip?.length) return model.ask('commonestWords', options);
        return (await model.report())[args.skipStopWords ? 'topWordsWithoutStopWords' : 'topWords'].slice(
          0,
          options.first,
        );
      },
      counts: async (model, args) => namedCounts(await model.ask('counts', termsOf(args)), args.words),
      contexts: (model, args, { answer }) => answer.make(() => model.ask('contexts', contextOptionsOf(args))),
      collocates: (model, args) => model.ask('collocates', collocateOptionsOf(args)),
      keywords: async (model, args) =>
        model.ask('keywords', { ...mergedOptionsOf(args), lacking: args.lacking }, await model.other(args.against)),
      bands: async (model, args) => (await model.bands(args)).all,
      bandsByPage: async (model, args) => [...(await model.bands(args)).byUri].map(([uri, bands]) => ({ uri, bands })),
      memories: ({ comparisons }, _, operation) => comparisons.memories(operation),
      warnings: async (model) => (await model.warnings()).map(sentenceOf),
      warningCodes: async (model) => (await model.warnings()).map(({ code }) => code),
      xliff: (model, _, { answer }) =>
        answer.make(() => model.ask('xliff', {}), model.job.progress.totalWords * XLIFF_BYTES_PER_WORD),
      csv: (model, { table, memory }) => model.csv(table, memory),
    },
  };
}
