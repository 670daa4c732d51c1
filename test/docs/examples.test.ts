import { expect, it, onTestFinished } from 'vitest';
import { forSuite } from '../support/service.js';
import { blocksOf, compacted, examplesOf, fitted, PAGES } from './manual.js';
import { runnerFor, startSampleSite } from './sample.js';

const site = forSuite(startSampleSite);

/** Takes out what varies: the layout of JSON, the order in which pages arrive, and a benchmark's figures. */
function comparable(text, { language, input }) {
  if (language === 'graphql') return compacted(text);
  if (/^wordwire (?:site|count --urls)/.test(input)) return text.trim().split('\n').sort().join('\n');
  return input.includes('bench') ? text.replace(/\s*\d[\d.]*/g, ' 0').trim() : text.trim();
}

it.each(PAGES)('%s starts with an example, and its answers are real', async (page) => {
  const examples = examplesOf(page);
  // Commands that start a server may come first.
  expect(blocksOf(page).find(({ language }) => language !== 'sh').code).toContain(examples[0].input);

  const runner = await runnerFor(page, site);
  onTestFinished(runner.close);
  for (const example of examples) {
    const [real, shown] = [await runner.run(example), example.answer].map((text) => comparable(text, example));
    expect.soft(fitted(real, shown), example.input).toBe(shown);
  }
});
