import type {
  MissingPart,
  NoMainTextCause,
  PdfPages,
  ShellCause,
  SummedWarningCode,
  UnreadMarkup,
  Warning,
  WordedWarning,
} from './warning.js';

/** The same advice names an argument in the API, and a flag on the command line. */
type Surface = 'api' | 'command';

const SHELLS: Record<ShellCause, string> = {
  scripts: 'The page is almost empty without its scripts, which were not run',
  frames: 'The page is almost empty without its frames, which were not loaded',
  template: 'The page is a template that its scripts fill in, and they were not run',
  stillEmpty: 'The page is still empty or loading after its scripts were run',
};

const NO_MAIN_TEXT: Record<NoMainTextCause, string> = {
  plainText: 'Plain text has no markup that shows its main text',
  tooManyLines: 'The page has too many lines or elements for its main text to be found',
  noElements: 'The page has no elements that show its main text',
  tooFewWords: 'No main text was found',
};

const MISSING_PARTS: Record<MissingPart, string> = {
  ownFrame: 'The page shows a frame of its own site, which is read only when the page is rendered',
  forbiddenFrame: 'A frame of the page was not loaded, as robots.txt forbids it',
  unreadableFrame: 'A frame of the page could not be read',
  failedRequest: 'A script, stylesheet, frame or data file of the page could not be loaded',
  tooManyRequests: 'The page made too many requests while it was rendered',
  tooMuchData: 'The page loaded too much data while it was rendered',
  rowsOutOfView: 'The page draws only the rows that are in view, so the others were not counted',
  shadowRoots: 'The page is too large for its shadow roots to be read',
  pdfPortfolio: 'The PDF is a portfolio, and only its cover sheet was counted. Save the files in it, and count those',
  pdfDynamicForm:
    'The PDF is a dynamic form (XFA), and only its cover sheet was counted. Print it to PDF from Adobe Reader',
  pdfEnd: 'The PDF is damaged: its end is cut off, so text may be missing',
};

const PDF_FAULTS = {
  MISSING_PARTS: 'could not be read',
  NO_TEXT_LAYER: 'is a picture, such as a scan, with no text to count; wordwire does no OCR',
  UNMAPPED_TEXT: 'has text in a font that does not say what its letters are, so its words may be garbled',
};

const COUNT_THE_PDF = 'Count the PDF that is made from it';
const MARKUPS: Record<UnreadMarkup, [name: string, advice: string]> = {
  mhtml: ['a web archive (MHTML)', 'Save the page as HTML'],
  mail: ['mail', 'Save the message as text or PDF'],
  tex: ['TeX', COUNT_THE_PDF],
  roff: ['a manual page (roff)', COUNT_THE_PDF],
  vcard: ['a calendar or a card', 'Save it as text'],
  substation: ['SubStation subtitles', 'Save them as SRT'],
  mif: ['FrameMaker interchange (MIF)', COUNT_THE_PDF],
  flatOffice: ['an office document as one XML file', 'Save it as .docx, .xlsx or .odt'],
  keys: ['a list of keys and values', 'To count only the values, convert it to XLIFF or PO'],
  bilingual: ['XML with sources and targets', 'Convert it to XLIFF, or select its sources'],
};

const SUMS: Record<SummedWarningCode, string> = {
  FAILED_PAGES: 'Pages that could not be read',
  UNREAD_SITEMAPS: 'Sitemaps that could not be read in full',
  UNREAD_ROBOTS_TXT: 'Addresses left out because their robots.txt could not be read',
  DISALLOWED_PAGES: 'Addresses that robots.txt forbids',
  UNCOUNTED_DOCUMENTS: 'Linked documents that were not counted',
  DOCUMENTS_OUTSIDE: 'Linked documents outside the paths that were asked for',
  NOFOLLOW_PAGES: 'Pages that forbid following their links',
  TOO_MANY_LINKS: 'Pages with more links than are followed',
  UNTRIED_FILES: 'Addresses that look like files, such as images, and were not requested',
  FORWARDS_ELSEWHERE: 'Other sites that the start page forwards to',
  REPEATED_PAGES: 'Pages that only repeat or list others, such as archives',
  UNKEPT_TEXTS: 'Pages left out of the report because its size limit was reached',
  SCRIPT_SHELL: 'Pages that need scripts or frames, which were not run or showed nothing',
  LOGIN_PAGE: 'Pages that ask for a login',
  UNREAD_MARKUP: 'Files whose markup was counted as words',
  UNSETTLED: 'Pages that were still changing when they were read',
  MISSING_PARTS: 'Pages with parts that could not be read',
  NO_TEXT_LAYER: 'Documents with scanned pages',
  UNMAPPED_TEXT: 'Documents with text that cannot be mapped to letters',
  NOTHING_SELECTED: 'Pages on which the selectors found nothing',
  NO_MAIN_TEXT: 'Pages that were counted whole, with any menus, because no main text was found',
  DOUBTFUL_MAIN_TEXT: 'Pages whose main text is unclear',
  PROXIED_BY_ADDRESS: 'Pages that a proxy may have taken from another site',
  NO_STEMMER: 'Pages in a language whose forms could not be counted',
  FORMS_BY_STEMS: 'Pages in a language whose forms are found only by their stems',
  INSIDE_WORDS: 'Pages on which a term also appears inside longer words',
};

const REMEDIES: Partial<Record<SummedWarningCode, [api: string, command: string]>> = {
  UNCOUNTED_DOCUMENTS: ['ask for documents', 'add --documents'],
  REPEATED_PAGES: ['scope: MAIN leaves them out', '--main leaves them out'],
};

const UNFINISHED = { RUNNING: 'The count has not finished.', CANCELLED: 'The count was cancelled.' };

let languageNames: Intl.DisplayNames | undefined;

function languageName(tag: string): string {
  languageNames ??= new Intl.DisplayNames('en', { type: 'language' });
  return languageNames.of(tag) ?? tag;
}

function namedPages({ count, numbers, total }: PdfPages): string {
  const named = numbers.join(', ') + (count > numbers.length ? ', …' : '');
  return `${count === 1 ? `Page ${named}` : `Each of ${count} pages (${named})`} of ${total}`;
}

function ownSentenceOf(warning: Warning, surface: Surface): string {
  const advice = (api: string, command: string): string => (surface === 'api' ? api : command);
  if ('message' in warning) return warning.message;
  if ('pdfPages' in warning) return `${namedPages(warning.pdfPages)} ${PDF_FAULTS[warning.code]}`;
  if ('example' in warning) {
    const { code, count, example } = warning;
    const remedy = REMEDIES[code] ? ` (${advice(...REMEDIES[code])})` : '';
    return `${SUMS[code]}${remedy}: ${count}${count > 1 ? ', such as' : ','} ${example}`;
  }
  switch (warning.code) {
    case 'SCRIPT_SHELL':
      return SHELLS[warning.cause] + (warning.renderFailure ? `. ${warning.renderFailure}` : '');
    case 'GUESSED_ENCODING':
      return `The page declares no encoding; it was read as ${warning.encoding}`;
    case 'NO_MAIN_TEXT':
      return `${NO_MAIN_TEXT[warning.cause]}, so the whole page was used`;
    case 'DOUBTFUL_MAIN_TEXT':
      return `It is unclear what the main text is: ${warning.keptWords} of ${warning.totalWords} words were kept. Check the text, or name it with a selector`;
    case 'NO_STEMMER': {
      const { language } = warning;
      const why = language
        ? `There is no stemmer for ${languageName(language)}`
        : "The page's language could not be detected";
      const what = language === 'ko' ? 'particles are removed, but forms of verbs' : 'other forms of a word';
      return `${why}, so ${what} are not counted`;
    }
    case 'FORMS_BY_STEMS':
      return `Forms in ${languageName(warning.language ?? 'und')} are found only by their stems, so irregular ones are missed and related words may be counted`;
    case 'EMPTY_PAGE':
      return warning.isDocument ? 'The document has no words' : 'The page has no words in its body';
    case 'NOTHING_SELECTED':
      return warning.selector
        ? `No element of the page matches the selector given as ${advice('', '--')}${warning.selector}`
        : 'The selected part of the page is empty or hidden';
    case 'MISSING_PARTS':
      if ('part' in warning) return MISSING_PARTS[warning.part];
      return `The count leaves out ${warning.documentParts.join('; ')}${warning.hasMore ? '; and more' : ''}`;
    case 'NO_TEXT_LAYER': {
      const { pictures } = warning;
      const where = pictures === 'body' ? "the document's body" : `${pictures.count} of the ${pictures.of}`;
      return `There are pictures but no text in ${where}; words in pictures are not read`;
    }
    case 'UNREAD_MARKUP': {
      const [name, remedy] = MARKUPS[warning.markup];
      return `This is ${name}, whose markup was counted as words. ${remedy}`;
    }
    case 'INSIDE_WORDS':
      return `${warning.term} also appears inside longer words (${warning.times}), which only ${advice('match: FORMS', '--forms')} counts`;
    case 'LITERAL_WILDCARD':
      return advice(
        `The * in ${warning.term} was taken literally; it is a wildcard only with match: WILDCARD`,
        `${warning.term}: the * was taken literally. Add --wildcard to use it as a wildcard`,
      );
    case 'UNSETTLED':
      return 'The page was still loading or changing when it was read';
    case 'PROXIED_BY_ADDRESS':
      return 'The outbound proxy refused a tunnel, so the page was asked for by its IP address, and may be that of another site on the same server. Use https, or allow CONNECT to its port';
    case 'LOGIN_PAGE':
      return 'The site answered with a login page, and that is what was counted';
    case 'UNUSED_MEMORY': {
      const { units, sourceLanguage, targetLanguage } = warning;
      const [from, into] = [
        sourceLanguage && ` from ${languageName(sourceLanguage)}`,
        targetLanguage && ` into ${languageName(targetLanguage)}`,
      ];
      if (units === 0) return 'The translation memory is empty';
      // Such as a template whose header names its own language.
      const hint =
        into && sourceLanguage === targetLanguage
          ? `. Name the target language with ${advice('targetLanguage', '--target-language')}`
          : '';
      return `The translation memory was not used, because none of its units is a finished translation${from ?? ''}${into ?? ''}${hint}`;
    }
    case 'CHECK_FAILING':
      return `The page can no longer be checked, so these are its last known counts. ${warning.failure}`;
    case 'PAGE_REPLACED':
      return warning.finalUri
        ? `The address now leads to ${warning.finalUri}, so these counts may be those of another page`
        : "Over half of the page's words are gone, so these counts may be those of another page";
    case 'UNFINISHED':
      return warning.status === 'FAILED' ? `The count failed: ${warning.failure}` : UNFINISHED[warning.status];
    case 'TRUNCATED':
      return "The site has more pages than the count's page limit.";
    case 'BROWSER_SHOWS_MORE':
    case 'BROWSER_SHOWS_FEWER': {
      const { code, pagesTried, share } = warning;
      const what = code === 'BROWSER_SHOWS_MORE' ? 'more words, which the HTML lacks' : 'fewer words than the HTML has';
      return `On ${pagesTried === 1 ? 'the page' : `${pagesTried} pages`} tried, a browser shows ${Math.round(100 * share)}% ${what}. To count what it shows, ${advice('set render to always', 'add --render always')}.`;
    }
  }
}

function sentenceFor(surface: Surface): (warning: Warning) => string {
  return (warning) => (warning.about ? `${warning.about}: ` : '') + ownSentenceOf(warning, surface);
}

export const sentenceOf = sentenceFor('api');
export const commandSentenceOf = sentenceFor('command');

export const worded = (warning: Warning): WordedWarning => ({ code: warning.code, message: sentenceOf(warning) });

/** The two lists in which the API gives warnings. */
export const warningLists = (warnings: readonly Warning[]) => ({
  warnings: warnings.map(sentenceOf),
  warningCodes: warnings.map(({ code }) => code),
});
