import { element, numeral } from '../dom.js';
import type { WatchHistoryQuery } from '../generated/graphql.js';

export type Change = NonNullable<WatchHistoryQuery['watch']>['changes'][number];

/** One for each word that is drawn. They can be told apart on a light and on a dark page. */
export const SERIES_COLOURS = ['#0f9488', '#d9730d', '#4c7fe0', '#c2479b', '#7d8c1f', '#8b8f96'];

export const momentOf = (time: string | number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function drawn(tag: string, attributes: Record<string, string | number>): SVGElement {
  const shape = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  return shape;
}

/** A step for each change, up to the last check. The times in which the counts are in doubt are shaded. */
export function chartOf(changes: readonly Change[], until: number): HTMLElement {
  const times = changes.map(({ at }) => Date.parse(at));
  const [from = until] = times;
  // The last counts get some width, even when they are new.
  const xOf = (time: number): number => (96 * (time - from)) / Math.max(until - from, 1);
  const series = SERIES_COLOURS.slice(0, changes[0]?.counts.length).map((colour, index) => ({
    colour,
    counts: changes.map(({ counts }) => counts[index]?.count ?? 0),
  }));
  const highest = Math.max(1, ...series.flatMap(({ counts }) => counts));
  const svg = drawn('svg', {
    viewBox: '0 0 100 100',
    preserveAspectRatio: 'none',
    role: 'img',
    'aria-label': 'The counts over time. The list of changes has the figures.',
  });
  for (const [index, { warningCodes }] of changes.entries()) {
    if (!warningCodes.some((code) => code === 'CHECK_FAILING' || code === 'PAGE_REPLACED')) continue;
    const [x, next] = [xOf(times[index] ?? from), times[index + 1]];
    svg.append(drawn('rect', { x, width: (next ? xOf(next) : 100) - x, height: 100 }));
  }
  for (const [place, { colour, counts }] of series.entries()) {
    // Equal counts would hide one another.
    const yOf = (count = 0): number => 96 - (84 * count) / highest - 2 * place;
    const steps = counts.map((count, index) => `H${xOf(times[index] ?? from)}V${yOf(count)}`);
    const line = drawn('path', { d: `M0 ${yOf(counts[0])}${steps.join('')}H100` });
    line.style.setProperty('--series', colour);
    svg.append(line);
  }
  const scale = element('div', element('span', numeral(highest)), element('span', '0'));
  const span = element('figcaption', element('span', momentOf(from)), element('span', momentOf(until)));
  span.className = 'heading';
  return Object.assign(element('figure', scale, svg, span), { className: 'chart' });
}
