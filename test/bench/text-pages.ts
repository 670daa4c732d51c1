import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { randomFrom } from '../support/random.js';

export function pagesIn(folder: string): Buffer[] {
  const names = readdirSync(folder).filter((name) => /\.html?(?:\.gz)?$/.test(name));
  if (names.length === 0) throw new Error(`Expected .html or .html.gz files in ${folder}, found none`);
  return names.map((name) => {
    const bytes = readFileSync(join(folder, name));
    return name.endsWith('.gz') ? gunzipSync(bytes) : bytes;
  });
}

const SYLLABLES = 'the an re in co ter ma li so ven tion ly de par est ur ing al o wi'.split(' ');

/** A made-up word. As in real text, a few are very common and most are rare. */
export function randomWord(random: () => number): string {
  let word = '';
  for (let rank = Math.floor(30_000 ** random()); rank > 0; rank = Math.floor(rank / SYLLABLES.length)) {
    word += SYLLABLES[rank % SYLLABLES.length];
  }
  return word;
}

/** Pages laid out like a news site's: mostly scripts, styles and menus, around an article. */
export function generatedPages(count: number): Buffer[] {
  const random = randomFrom(1);
  const word = () => randomWord(random);
  const repeat = (times: number, make: () => string, between = '\n') =>
    Array.from({ length: times }, make).join(between);
  const sentence = () => `${repeat(8, word, ' ')}, ${word()}’s <em>${word()}</em> &amp; ${repeat(6, word, ' ')}.`;
  const item = () =>
    `  <li class="menu-item menu-${word()}"><a href="https://news.example/${word()}/${word()}" data-id="${word()}">` +
    `<img src="/img/${word()}.png" alt=""><span>${word()} ${word()}</span></a></li>`;
  const page = () => `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${repeat(6, word, ' ')}</title>
    <style>${repeat(300, () => `.${word()} > .${word()} { margin: 0 auto; color: #333 }`)}</style>
    ${repeat(12, () => `<script>${repeat(60, () => `if (${word()} < 3) track({ "${word()}": "<b>${word()}</b>" });`)}</script>`)}
    </head><body><nav><ul>${repeat(200, item)}</ul></nav>
    <article>${repeat(25, () => `<p>${repeat(3, sentence, ' ')}</p>`)}</article>
    <footer><ul>${repeat(80, item)}</ul></footer></body></html>`;
  return Array.from({ length: count }, () => Buffer.from(page()));
}
