import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { MarkupSource } from '../../src/text/formats/html/tokens/markup-source.js';
import { type Outline, outlineOf } from '../../src/text/formats/main-text/outline.js';
import { formatOf } from '../../src/text/formats/markup.js';
import { labelLines } from './label-lines.js';

export interface LabelledPage {
  id: string;
  kind: string;
  site: string;
  main: string;
  outline: Outline;
  /** For each line, how much of it is main text, and how much it matters to the page's score. */
  targets: Float32Array;
  weights: Float32Array;
}

interface Label {
  id: string;
  main: string;
  kind?: string;
  url?: string;
}

function read(path: string): Buffer {
  return existsSync(path) ? readFileSync(path) : gunzipSync(readFileSync(`${path}.gz`));
}

function labelsIn(folder: string): Label[] {
  if (readdirSync(folder).some((name) => name.startsWith('labels.json')))
    return JSON.parse(read(join(folder, 'labels.json')).toString());
  return readdirSync(join(folder, 'pages'))
    .sort()
    .flatMap((name) => /^(.*)\.main\.txt(?:\.gz)?$/.exec(name)?.[1] ?? [])
    .map((id) => ({ id, main: read(join(folder, 'pages', `${id}.main.txt`)).toString() }));
}

/** `blog.example.co.uk` and `example.com` are both `example`. */
function siteOf(url: string | undefined): string | undefined {
  const parts = url && URL.canParse(url) ? new URL(url).hostname.split('.').slice(0, -1) : [];
  return parts.findLast((part, index) => index === 0 || !/^(?:com?|org|net|ac|edu|gov)$/.test(part));
}

/** A folder has `pages/ID.html`, and either `labels.json` or `pages/ID.main.txt`. Any file may be gzipped. */
export function pagesIn(folder: string, importance: number): LabelledPage[] {
  return labelsIn(folder).flatMap(({ id, main, kind = 'other', url }) => {
    const bytes = read(join(folder, 'pages', `${id}.html`));
    let ownUrl = url;
    const source = new MarkupSource(bytes, formatOf(bytes, 'text/html; charset=utf-8').encoding);
    const outline = outlineOf(source, 'html', (token) => {
      if (token.name === 'link' && token.get('rel') === 'canonical') ownUrl ??= token.get('href');
      if (token.name === 'meta' && token.get('property') === 'og:url') ownUrl ??= token.get('content');
    });
    if (!outline) return [];
    return { id, kind, site: siteOf(ownUrl) ?? id, main, outline, ...labelLines(outline.lines, main, importance) };
  });
}
