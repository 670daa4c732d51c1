import { labelOf } from '../../base/upload-address.js';
import { byId, counted, element, numeral } from '../dom.js';
import type { ContextsQuery } from '../generated/graphql.js';

function showDistribution(parts: number[]): void {
  const highest = Math.max(1, ...parts);
  const chart = byId('distribution');
  chart.ariaLabel = `Times in each of ${parts.length} parts of the text: ${parts.join(', ')}`;
  chart.replaceChildren(
    ...parts.map((count) => {
      const column = Object.assign(element('span'), { title: counted(count, 'time') });
      column.style.height = `${(100 * count) / highest}%`;
      return column;
    }),
  );
}

interface InContext extends Pick<NonNullable<ContextsQuery['page']>, 'collocates'> {
  contexts: { left: string; match: string; right: string; page?: number | null; uri?: string }[];
  /** A site has none. */
  distribution?: number[];
}

export function showContexts(word: string, total: number, { contexts, collocates, distribution }: InContext): void {
  const extent = total > contexts.length ? `the first ${contexts.length} of ${numeral(total)}` : counted(total, 'time');
  byId('contexts-heading').replaceChildren('“', element('bdi', word), `” in context, ${extent}`);
  byId('distribution-figure').hidden = !distribution;
  if (distribution) showDistribution(distribution);
  byId('contexts').replaceChildren(
    ...contexts.map(({ left, match, right, page, uri }) => {
      const after = element('span', right, page ? element('small', ` p. ${page}`) : '');
      const title = [left + match + right, uri && labelOf(uri)].join('\n').trim();
      return Object.assign(element('li', element('span', left), element('mark', match), after), { dir: 'auto', title });
    }),
  );
  byId('collocates').replaceChildren(
    ...collocates.flatMap((near, at) => [
      at > 0 ? ' · ' : 'Often near it: ',
      element('bdi', near.word),
      ` ${numeral(near.count)}`,
    ]),
  );
  byId('contexts-card').hidden = total === 0;
}
