import { byId, counted, element, numeral } from './dom.js';
import type { ContextsQuery } from './generated/graphql.js';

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

export function showContexts(word: string, { contexts, distribution }: NonNullable<ContextsQuery['page']>): void {
  const total = distribution.reduce((sum, count) => sum + count, 0);
  const extent = total > contexts.length ? `the first ${contexts.length} of ${numeral(total)}` : counted(total, 'time');
  byId('contexts-heading').replaceChildren('“', element('bdi', word), `” in context, ${extent}`);
  showDistribution(distribution);
  byId('contexts').replaceChildren(
    ...contexts.map(({ left, match, right, page }) => {
      const after = element('span', right, page ? element('small', ` p. ${page}`) : '');
      return Object.assign(element('li', element('span', left), element('mark', match), after), { dir: 'auto' });
    }),
  );
  byId('contexts-card').hidden = total === 0;
}
