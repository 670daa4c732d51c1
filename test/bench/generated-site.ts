import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomFrom, zipfWords } from '../support/random.js';
import { HTML, reply, startSite } from '../support/site.js';

export async function serve(route) {
  const site = await startSite({ '*': route });
  // The record of requests would be this process's largest cost.
  site.requests.push = () => 0;
  return site;
}

export function generatedSite(pages) {
  const words = zipfWords(randomFrom(1), 200_000, 50_000);
  return (request, response) => {
    const page = request.url === '/index.html' ? 0 : Number(/^\/(\d+)$/.exec(request.url)?.[1]);
    if (!(page < pages)) return reply('', HTML, 404)(request, response);
    const links = [1, 2, 3, 4].map((n) => 4 * page + n).filter((n) => n < pages);
    const text = words
      .slice((page * 19) % 198_000)
      .slice(0, 1000)
      .join(' ');
    reply(`<title>${page}</title><p>${text}</p>${links.map((n) => `<a href="/${n}">more</a>`).join(' ')}`)(
      request,
      response,
    );
  };
}

export function filesIn(folder) {
  const files = new Map(
    readdirSync(folder)
      .filter((name) => name.endsWith('.html'))
      .map((name) => [`/${name}`, readFileSync(join(folder, name))]),
  );
  return (request, response) =>
    reply(
      files.get(request.url.split('?')[0]),
      HTML,
      files.has(request.url.split('?')[0]) ? 200 : 404,
    )(request, response);
}
