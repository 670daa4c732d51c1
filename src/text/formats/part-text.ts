import type { Markup } from './markup.js';
import type { ParsedPage } from './read-page.js';

/** The text of a page or of a part of it, with the markup that it came from. */
export type PartText = Pick<ParsedPage, 'text' | 'table' | 'warnings' | 'pageStarts'> & { markup: Markup };
