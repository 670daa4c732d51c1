import type { NoMainTextCause, Warning } from '../../warning.js';
import { tabulate } from '../../words/table/tabulate.js';
import type { TagObserver } from '../html/layout/page-layout.js';
import { MarkupSource } from '../html/tokens/markup-source.js';
import { formatOf, type Markup } from '../markup.js';
import type { PartText } from '../read-page.js';
import { isSurrounding, type Line } from './line.js';
import { type Choice, chooseLines, MIN_CONFIDENCE, Model } from './model.js';
import { outlineOf } from './outline.js';
import weights from './weights.json' with { type: 'json' };

/** The model picks the best of whatever it is given. Fewer words than this are no main text. */
const MIN_WORDS = 25;

/** So little of what was dropped is neither a link nor part of the surroundings. */
const MAX_SLIGHT_LENGTH = 100;

const unlinkedLengthOf = (lines: readonly Line[]): number =>
  lines.reduce((sum, line) => sum + (isSurrounding(line) ? 0 : line.length - line.linked), 0);

const model = new Model(weights);

/** The lines that the model chooses, among `all`. */
export function mainLinesOf(markup: Markup, observe?: TagObserver): (Choice & { all: Line[] }) | NoMainTextCause {
  const { syntax, encoding } = formatOf(markup.bytes, markup.contentType);
  if (syntax === 'plain') return 'plainText';
  const outline = outlineOf(new MarkupSource(markup.bytes, encoding), syntax, observe);
  if (!outline) return 'tooManyLines';
  if (outline.boxes.length <= 1) return 'noElements';
  return { ...chooseLines(outline.lines, model.chances(outline)), all: outline.lines };
}

/** What a page is there for, without its menus and surroundings. Failing that, the reason. */
export function findMainText(
  markup: Markup,
  whole: Pick<PartText, 'table' | 'warnings'>,
  observe?: TagObserver,
): PartText | NoMainTextCause {
  const found = mainLinesOf(markup, observe);
  if (typeof found === 'string') return found;
  const { lines, confidence, all } = found;
  const text = lines.map((line) => line.text).join('\n');
  const table = tabulate(text, whole.table.hasDotlessI);
  if (table.totalWords < MIN_WORDS) return 'tooFewWords';
  if (confidence >= MIN_CONFIDENCE) return { text, table, markup, warnings: whole.warnings };
  const doubt: Warning = {
    code: 'DOUBTFUL_MAIN_TEXT',
    keptWords: table.totalWords,
    totalWords: whole.table.totalWords,
    isSlight: unlinkedLengthOf(all) - unlinkedLengthOf(lines) <= MAX_SLIGHT_LENGTH,
  };
  return { text, table, markup, warnings: [...whole.warnings, doubt] };
}

/** The main text, or else the whole page and a warning. */
export function readMainText(page: PartText): PartText {
  const found = findMainText(page.markup, page);
  if (typeof found !== 'string') return found;
  const warning: Warning = { code: 'NO_MAIN_TEXT', cause: found };
  return { ...page, warnings: [...page.warnings, warning] };
}
