import { unpack } from '../pages/packing.js';
import { PageBody } from '../pages/page-body.js';
import type { Workers } from '../workers/workers.js';
import { linksOf } from './links.js';
import { applyRobots } from './robots.js';
import { readSitemap } from './sitemap.js';

/** The parts of a crawl that read what a site sent. */
export const siteTasks = {
  links({ body, contentType, url }: { body: Uint8Array; contentType: string | undefined; url: string }) {
    return linksOf(unpack(new PageBody(body).packedHtml), contentType, url);
  },
  sitemap: readSitemap,
  robots: applyRobots,
};

export type SiteWorkers = Workers<typeof siteTasks>;
