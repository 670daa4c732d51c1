import { mergeSegments } from '../../src/search/postings/merge-segments.js';
import { SegmentBuilder } from '../../src/search/postings/segment-builder.js';

/** Applies `updates`, which map each page's id to `{ doc, keys }` or to undefined. A word's count is its page's number. */
export async function applyTo(postings, updates, applied, before = undefined) {
  const builder = new SegmentBuilder();
  const pages = [...updates].flatMap(([id, page]) => (page ? [{ id, length: 9, ...page }] : []));
  for (const page of pages) {
    builder.startPage(page);
    for (const key of page.keys) builder.list(builder.numberOf(key, key.replace('ss', 'ß')), page.doc, false);
  }
  const change = { applied, ids: [...updates.keys()], pages, segment: builder.finish() };
  await postings.apply(before ?? (await postings.snapshot()), change);
}

export const addTo = (postings, id, doc, keys, before = undefined) =>
  applyTo(postings, new Map([[id, { doc, keys }]]), doc, before);

/** `meanwhile` runs between reading the segments and committing the merged one. */
export const mergeIn = (postings, meanwhile = async () => {}) =>
  postings.mergeOnce(async (segments) => {
    await meanwhile();
    return mergeSegments({ segments });
  });

export const readerIn = async (postings) => postings.readerOf(await postings.snapshot());
export const docsIn = async (reader, key) => [...(await reader.read(key))].filter((_, at) => at % 3 === 0);
