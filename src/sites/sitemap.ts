import { gunzipSync } from 'node:zlib';
import { Parser } from 'htmlparser2';

/** The limits of the sitemaps.org protocol. */
const MAX_URLS = 50_000;
const MAX_BYTES = 50 * 2 ** 20;

export interface Sitemap {
  pages: string[];
  sitemaps: string[];
}

/** Reads a sitemap or a sitemap index: XML or one address a line, gzipped or not. */
export function readSitemap({ file }: { file: Uint8Array }): Sitemap {
  const isGzip = file[0] === 0x1f && file[1] === 0x8b;
  const text = new TextDecoder().decode(isGzip ? gunzipSync(file, { maxOutputLength: MAX_BYTES }) : file).trim();
  if (!text.startsWith('<'))
    return { pages: text.split(/\s+/, MAX_URLS).filter((line) => /^https?:\/\//i.test(line)), sitemaps: [] };

  const found: Sitemap = { pages: [], sitemaps: [] };
  const open: string[] = [];
  let content = '';
  const parser = new Parser(
    {
      onopentagname(name) {
        open.push(name.slice(name.indexOf(':') + 1));
        content = '';
      },
      ontext(piece) {
        content += piece;
      },
      onclosetag() {
        // The parent tells a page's address from that of an image or a video in it.
        const [name, parent] = [open.pop(), open.at(-1)];
        const list = parent === 'url' ? found.pages : parent === 'sitemap' ? found.sitemaps : undefined;
        if (name === 'loc' && list && list.length < MAX_URLS) list.push(content.trim());
      },
    },
    { xmlMode: true },
  );
  parser.end(text);
  return found;
}
