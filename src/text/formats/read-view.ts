import { WordwireError } from '../../base/errors.js';
import { tabulateInLanguage } from '../analysis/language.js';
import type { MarkupFacts } from '../analysis/text-analysis.js';
import type { Warning } from '../warning.js';
import { documentKindOf } from './document-kind.js';
import type { Markup } from './markup.js';
import { readDocument } from './read-document.js';
import { type ParsedPage, type PartText, readMarkupFacts, readPage } from './read-page.js';
import type { Selectors } from './tree/select.js';

// The tree and main-text modules are slow to load, and most workers never need them.

export interface Part extends Selectors {
  scope: 'PAGE' | 'MAIN';
}

type Known = Pick<PartText, 'table' | 'warnings'>;

/** The whole page, and the markup that its text came from. */
export async function readWholePage(markup: Markup): Promise<ParsedPage & { markup: Markup }> {
  const kind = documentKindOf(markup.bytes, markup.contentType);
  if (kind) return readDocument(kind, markup, true);
  const page = readPage(markup.bytes, markup.contentType);
  if (!page.hasShadowRoots) return { ...page, markup };
  try {
    const flat = (await import('./tree/select.js')).selectedMarkup(markup, {}).markup;
    const { text, table, warnings } = readPage(flat.bytes, flat.contentType);
    const guesses = page.warnings.filter(({ code }) => code === 'GUESSED_ENCODING');
    return { ...page, text, table, warnings: [...guesses, ...warnings], markup: flat };
  } catch (error) {
    if (!(error instanceof WordwireError)) throw error;
    const warning: Warning = { code: 'MISSING_PARTS', part: 'shadowRoots' };
    return { ...page, warnings: [...page.warnings, warning], markup };
  }
}

/** Selectors apply first, and the scope last. `known` is what an earlier reading of the whole page gave. */
export async function readPart(source: Markup, part: Part, known?: Known): Promise<PartText> {
  const kind = documentKindOf(source.bytes, source.contentType);
  const isPlainMain = part.scope === 'MAIN' && !kind && !part.select && !part.exclude;
  const main = known && isPlainMain && (await readMainInOnePass(source, known));
  if (main) return main;
  const whole = await (kind ? readDocument(kind, source, part.scope === 'PAGE') : readWholePage(source));
  const selected = part.select || part.exclude ? await readSelected(kind ? whole.markup : source, whole, part) : whole;
  // A document's main text is all but its running heads, feet and notes.
  if (part.scope === 'PAGE' || kind) return selected;
  if (selected !== whole && selected.table.totalWords === 0) return selected;
  return (await import('./main-text/read-main-text.js')).readMainText(selected);
}

async function readMainInOnePass(source: Markup, known: Known): Promise<PartText | undefined> {
  const { findMainText } = await import('./main-text/read-main-text.js');
  let hasShadowRoots = false;
  const found = findMainText(source, known, (token) => {
    hasShadowRoots ||= token.name === 'template' && token.has('shadowrootmode');
  });
  return hasShadowRoots || typeof found === 'string' ? undefined : found;
}

async function readSelected(source: Markup, whole: ParsedPage & PartText, selectors: Selectors): Promise<PartText> {
  const { markup, warnings } = (await import('./tree/select.js')).selectedMarkup(source, selectors);
  if (markup === source) return { ...whole, warnings: [...whole.warnings, ...warnings] };
  const { title, text: withTitle } = readPage(markup.bytes, markup.contentType);
  const text = selectors.select && title ? withTitle.slice(title.length + 1) : withTitle;
  const table = tabulateInLanguage(text, whole.table.hasDotlessI ? 'tr' : whole.declaredLanguage);
  if (table.totalWords === 0 && warnings.length === 0) warnings.push({ code: 'NOTHING_SELECTED' });
  return { text, table, warnings: [...whole.warnings, ...warnings], markup };
}

/** The main text of a page is a choice of lines and has no markup of its own, so it has the attributes of all of it. */
export async function markupFactsOf(source: Markup, part: Part, text: string): Promise<MarkupFacts> {
  const kind = documentKindOf(source.bytes, source.contentType);
  if (kind === 'pdf') return { attributeWords: 0, untranslatable: [] };
  const { bytes, contentType } = kind || part.select || part.exclude ? (await readPart(source, part)).markup : source;
  return readMarkupFacts(bytes, contentType, text);
}
