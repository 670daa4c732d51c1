import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

export const textOf = (file) => readFileSync(file, 'utf8');

export const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, code]) => ({ language, code }));

export const blocksIn = (language, pages = PAGES) =>
  pages.flatMap(blocksOf).flatMap((block) => (block.language === language ? block.code : []));

/**
 * What a page shows with its answer. In a `console` block, each command starts with `$` and its output follows.
 * The answer to a `graphql` or `js` block is the `json` or `text` block after it.
 */
export function examplesOf(page) {
  return blocksOf(page).flatMap(({ language, code }, index, blocks) => {
    if (language === 'console')
      return [...code.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, input, answer]) => ({
        language,
        input,
        answer,
      }));
    const next = blocks[index + 1];
    const isAnswered = { graphql: 'json', js: 'text' }[language] === next?.language;
    return next && isAnswered ? { language, input: code, answer: next.code } : [];
  });
}

/** Gives the shown answer if the real one fits it, and else the real one. `…` fits any value. */
export function fitted(real, shown) {
  const parts = shown.split('…').map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`).test(real) ? shown : real;
}

/** JSON without the layout that the manual gives it. */
export const compacted = (json) => json.replace(/("(?:[^"\\]|\\.)*")|\s+/g, '$1');
