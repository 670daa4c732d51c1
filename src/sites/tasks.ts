import type { KeptText } from '../pages/open-text.js';
import { WordTable } from '../text/words/table/word-table.js';
import type { Workers } from '../workers/workers.js';
import { checkOf } from './browser-check.js';
import { summariseBody, summariseDownloads } from './reading/page-summary.js';
import { applyRobots, parseRobots } from './reading/robots.js';

/** The parts of a crawl that read what a site sent. */
export const siteTasks = {
  summariseDownloads,
  summariseBody,
  parseRobots,
  applyRobots,
  checkInBrowser: ({ plain, rendered }: Record<'plain' | 'rendered', Uint8Array>) =>
    checkOf(new WordTable(plain), new WordTable(rendered)),
  sitemap: async (input: { file: Uint8Array }) => (await import('./reading/sitemap.js')).readSitemap(input),
  report: async (input: { texts: KeptText[] }) => (await import('./report/site-report.js')).reportOn(input),
};

export type SiteWorkers = Workers<typeof siteTasks>;
