import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import { once } from '../../base/lazy.js';
import { tabulateInLanguage } from '../analysis/language.js';
import type { MarkupFacts } from '../analysis/text-analysis.js';
import type { Warning } from '../warning.js';
import { countWords } from '../words/splitting/split-words.js';
import { tabulate } from '../words/table/tabulate.js';
import { Vocabulary } from '../words/table/vocabulary.js';
import type { WordTable } from '../words/table/word-table.js';
import type { ConvertedFormat } from './converted-document.js';
import { HtmlLayout } from './html/layout/html-layout.js';
import { layOut, type PageText } from './html/layout/lay-out.js';
import type { LayoutListener, TagObserver } from './html/layout/page-layout.js';
import { attributeWordsOf, StretchFinder } from './html/markup-facts.js';
import { PageFacts } from './html/page-facts.js';
import { hintsOf, MIN_OWN_WORDS, type PageHints, PageSurvey } from './html/page-survey.js';
import { shellOf, wordsRulingOutShell } from './html/shell.js';
import { MarkupSource } from './html/tokens/markup-source.js';
import { TokenReader } from './html/tokens/token-reader.js';
import { formatOf, type Markup } from './markup.js';

import { TextWriter } from './text-writer.js';
import { unreadMarkupWarningsOf } from './unread-markup.js';

/** The text of a page or of a part of it, with the markup that it came from. */
export type PartText = Pick<ParsedPage, 'text' | 'table' | 'warnings' | 'pageStarts'> & { markup: Markup };

export type Format = 'HTML' | 'XML' | 'TEXT' | 'MARKDOWN' | 'PDF' | ConvertedFormat;

export interface ParsedPage {
  format: Format;
  title: string | null;
  /** The title on a line of its own, then the body. */
  text: string;
  /** Where each page of a PDF starts in the text. */
  pageStarts?: number[] | undefined;
  /** The name that the Encoding Standard gives it. */
  encoding: string;
  warnings: Warning[];
  /** Where an immediate meta refresh leads. It may be relative to the page's address. */
  refresh: string | null;
  declaredLanguage: string | null;
  table: WordTable;
  hints?: PageHints | undefined;
  /** If so, the text lacks them: read the markup that `withShadowRoots` gives. */
  hasShadowRoots: boolean;
}

const NO_MARKUP = new MarkupSource(new Uint8Array(), 'UTF-8');

/**
 * One idle instance of each class on the hot path. When a full collection finds none alive, V8 drops their shapes and
 * all the machine code made for them, and the next pages are read several times slower.
 *
 * @public Exported only so that it stays reachable.
 */
export const KEPT_SHAPES: readonly object[] = [
  new TokenReader(NO_MARKUP, new HtmlLayout(NO_MARKUP, () => undefined)),
  new PageFacts(),
  new Vocabulary(),
  tabulate(''),
];

/** `observe` and `listener` are for whoever wants more of the page from the same pass. */
export function readPage(
  bytes: Uint8Array,
  contentType: string | undefined,
  observe?: TagObserver,
  listener?: LayoutListener,
): ParsedPage {
  const { syntax, encoding, guessed } = formatOf(bytes, contentType);
  const facts = new PageFacts();
  const { title, body } =
    syntax === 'plain'
      ? readPlainText(bytes, encoding)
      : layOut(
          new MarkupSource(bytes, encoding),
          syntax,
          (token, isInShown) => {
            facts.observe(token, isInShown);
            observe?.(token, isInShown);
          },
          { listener },
        );
  const withTitle = (rest: string): string => (title && rest ? [title, rest].join('\n') : (title ?? rest));
  let text = withTitle(body);
  let table = tabulateInLanguage(text, facts.language);
  const bodyWords = table.totalWords - countWords(title ?? '');
  const surveyOf = once(() => {
    const enough = { passwords: facts.passwords, words: Math.max(wordsRulingOutShell(body, bodyWords), MIN_OWN_WORDS) };
    return new PageSurvey(new MarkupSource(bytes, encoding), syntax === 'xml' ? 'xml' : 'html', enough);
  });
  const shell = shellOf(surveyOf, { facts, body, bodyWords });
  if (shell?.noscriptText) {
    text = withTitle(shell.noscriptText);
    table = tabulateInLanguage(text, facts.language);
  }

  const warnings: Warning[] = [];
  if (guessed) warnings.push({ code: 'GUESSED_ENCODING', encoding });
  if (!contentType?.includes('html')) warnings.push(...unreadMarkupWarningsOf(bytes));
  if (shell) warnings.push({ code: 'SCRIPT_SHELL', cause: shell.cause });
  else if (bodyWords === 0) warnings.push({ code: 'EMPTY_PAGE', isDocument: false });
  const { refresh, language: declaredLanguage, hasShadowRoots } = facts;
  const format = syntax === 'plain' ? 'TEXT' : syntax === 'html' || facts.isHtml ? 'HTML' : 'XML';
  const hints = hintsOf(facts, bodyWords, surveyOf);
  return { format, title, text, encoding, warnings, refresh, declaredLanguage, table, hints, hasShadowRoots };
}

/** `text` has some or all of the page's lines. */
export function readMarkupFacts(bytes: Uint8Array, contentType: string | undefined, text: string): MarkupFacts {
  const { syntax, encoding } = formatOf(bytes, contentType);
  let attributeWords = 0;
  if (syntax === 'plain') return { attributeWords, untranslatable: [] };
  const source = new MarkupSource(bytes, encoding);
  const listener = ['translate', 'TRANSLATE'].some((word) => source.includes(word)) ? new StretchFinder() : undefined;
  const observe: TagObserver = (token) => {
    attributeWords += attributeWordsOf(token);
    listener?.observe(token);
  };
  layOut(source, syntax, observe, listener && { listener });
  return { attributeWords, untranslatable: [], ...listener?.factsIn(text) };
}

function readPlainText(bytes: Uint8Array, encoding: string): PageText {
  const writer = new TextWriter();
  writer.writeParagraphs(legacyHookDecode(bytes, encoding));
  return { title: null, body: writer.toString() };
}
