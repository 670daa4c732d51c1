import { CheerioCrawler, Configuration, LogLevel, log } from '@crawlee/cheerio';

log.setLevel(LogLevel.ERROR);
const totals = { pages: 0, totalWords: 0 };
const crawler = new CheerioCrawler(
  {
    minConcurrency: 4,
    maxConcurrency: 4,
    async requestHandler({ $, enqueueLinks }) {
      $('script, style').remove();
      totals.pages++;
      totals.totalWords +=
        $('body')
          .text()
          .match(/[\p{L}\p{N}]+/gu)?.length ?? 0;
      await enqueueLinks();
    },
  },
  new Configuration({ persistStorage: false }),
);
await crawler.run([process.argv[2]]);
console.log(JSON.stringify({ site: totals }));
