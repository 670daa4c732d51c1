import { byId, input, numeral } from '../dom.js';
import type { CompareQuery } from '../generated/graphql.js';
import { Bars } from './bars.js';

type Compared = NonNullable<CompareQuery['page']>;

function showKeywords(id: string, keywords: Compared['more']): void {
  const bars = new Bars(
    id,
    keywords.map(({ word }) => word),
  );
  for (const [index, { count, otherCount, logLikelihood }] of keywords.entries())
    bars.setScore(index, logLikelihood, `${numeral(count)} here, ${numeral(otherCount)} there`);
}

/** Shows "Compare with…" for the page that is on show. */
export function offerComparison(compare: (addresses: string[]) => Promise<Compared>): void {
  const note = byId('compare-note');
  let asks = 0;
  note.textContent = '';
  byId('compare-card').hidden = false;
  byId('compare-form').onsubmit = async (event) => {
    event.preventDefault();
    const ask = ++asks;
    for (const id of ['more-used', 'less-used']) showKeywords(id, []);
    note.textContent = 'Reading the other pages…';
    try {
      const { more, less, warnings } = await compare(input('against').value.split(/,?\s+/).filter(Boolean));
      if (ask !== asks) return;
      note.textContent =
        more.length + less.length > 0 ? warnings.join(' ') : 'No word is used more or less than there.';
      showKeywords('more-used', more);
      showKeywords('less-used', less);
    } catch (error) {
      note.textContent = error instanceof Error ? error.message : String(error);
    }
  };
}
