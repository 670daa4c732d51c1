import { gunzipSync } from 'node:zlib';
import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import { Parser } from 'htmlparser2';
import { WordwireError } from '../../base/errors.js';
import { MAX_SITEMAP_BYTES } from '../bounds.js';

/** Twice what sitemaps.org allows, as many sites go over that. */
const MAX_URLS = 100_000;
const ROOTS = ['urlset', 'sitemapindex', 'feed', 'rss', 'rdf'];

export interface Sitemap {
  pages: string[];
  sitemaps: string[];
  /** It is cut off, or lists more than is read. */
  isPartial: boolean;
}

function unpacked(file: Uint8Array): Uint8Array {
  try {
    return file[0] === 0x1f && file[1] === 0x8b ? gunzipSync(file, { maxOutputLength: MAX_SITEMAP_BYTES }) : file;
  } catch {
    throw new WordwireError('TOO_LARGE', 'The sitemap is damaged, or unpacks to more than 50 MiB.');
  }
}

function readXml(text: string): Sitemap | null {
  const found: Sitemap = { pages: [], sitemaps: [], isPartial: false };
  const open: string[] = [];
  let [root, content] = ['', ''];
  const add = (list: string[], address = ''): void => {
    if (list.length === MAX_URLS) found.isPartial = true;
    else if (address.trim()) list.push(address.trim());
  };
  const parser = new Parser(
    {
      onopentag(qualified, { href, rel = 'alternate' }) {
        const name = qualified.slice(qualified.indexOf(':') + 1).toLowerCase();
        if (name === 'link' && open.at(-1) === 'entry' && rel === 'alternate') add(found.pages, href);
        open.push(name);
        root ||= name;
        content = '';
      },
      ontext(piece) {
        content += piece;
      },
      onclosetag() {
        // The parent tells a page's address from that of an image or a video in it.
        const path = `${open.at(-2)} ${open.pop()}`;
        if (path === 'url loc' || path === 'item link') add(found.pages, content);
        else if (path === 'sitemap loc') add(found.sitemaps, content);
      },
    },
    { xmlMode: true },
  );
  // Never ended, as that would close what is open, and give half an address.
  parser.write(text);
  found.isPartial ||= open.length > 0 || root === '';
  return ROOTS.includes(root) || (root === '' && /^<(?:\?xml|urlset|sitemapindex)/.test(text)) ? found : null;
}

/** Reads a sitemap, an index of them, an RSS or Atom feed, or one address a line, gzipped or not. Null for anything else. */
export function readSitemap({ file }: { file: Uint8Array }): Sitemap | null {
  const text = legacyHookDecode(unpacked(file), 'utf-8').trim();
  if (text.startsWith('<')) return readXml(text);
  if (text !== '' && !/^https?:\/\//i.test(text)) return null;
  const pages = text.split(/[\r\n]+/, MAX_URLS + 1).map((line) => line.trim());
  return {
    pages: pages.filter((line) => /^https?:\/\//i.test(line)),
    sitemaps: [],
    isPartial: pages.length > MAX_URLS,
  };
}
