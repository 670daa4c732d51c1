import type { Workers } from '../workers/workers.js';
import { applyRobots, parseRobots } from './reading/robots.js';
import { surveyBody, surveyDownloads } from './reading/survey.js';
import type { ReportedPage } from './report/site-report.js';

/** The parts of a crawl that read what a site sent. */
export const siteTasks = {
  surveyDownloads,
  surveyBody,
  parseRobots,
  applyRobots,
  sitemap: async (input: { file: Uint8Array }) => (await import('./reading/sitemap.js')).readSitemap(input),
  report: async (input: { pages: ReportedPage[] }) => (await import('./report/site-report.js')).reportOn(input),
};

export type SiteWorkers = Workers<typeof siteTasks>;
