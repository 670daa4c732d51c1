import type { WordwireError } from '../base/errors.js';

/** What can be wrong with one page, or with one count on it. */
export const PAGE_WARNING_CODES = [
  'SCRIPT_SHELL',
  'GUESSED_ENCODING',
  'NO_MAIN_TEXT',
  'DOUBTFUL_MAIN_TEXT',
  'NO_STEMMER',
  'FORMS_BY_STEMS',
  'LITERAL_WILDCARD',
  'EMPTY_PAGE',
  'NOTHING_SELECTED',
  'UNSETTLED',
  'MISSING_PARTS',
  'NO_TEXT_LAYER',
  'UNMAPPED_TEXT',
  'PROXIED_BY_ADDRESS',
  'INSIDE_WORDS',
  'LOGIN_PAGE',
  'UNREAD_MARKUP',
] as const;
export type PageWarningCode = (typeof PAGE_WARNING_CODES)[number];

/** What a site count says of several of its pages or addresses at once. */
export type SummedWarningCode =
  | Exclude<PageWarningCode, 'GUESSED_ENCODING' | 'LITERAL_WILDCARD' | 'EMPTY_PAGE'>
  | 'FAILED_PAGES'
  | 'UNREAD_SITEMAPS'
  | 'UNREAD_ROBOTS_TXT'
  | 'DISALLOWED_PAGES'
  | 'UNCOUNTED_DOCUMENTS'
  | 'DOCUMENTS_OUTSIDE'
  | 'NOFOLLOW_PAGES'
  | 'TOO_MANY_LINKS'
  | 'UNTRIED_FILES'
  | 'FORWARDS_ELSEWHERE'
  | 'REPEATED_PAGES'
  | 'UNKEPT_TEXTS';

export type ShellCause = 'scripts' | 'frames' | 'template' | 'stillEmpty';
export type NoMainTextCause = 'plainText' | 'tooManyLines' | 'noElements' | 'tooFewWords';
export type UnreadMarkup =
  'mhtml' | 'mail' | 'tex' | 'roff' | 'vcard' | 'substation' | 'mif' | 'flatOffice' | 'keys' | 'bilingual';
export type MissingPart =
  | 'ownFrame'
  | 'forbiddenFrame'
  | 'unreadableFrame'
  | 'failedRequest'
  | 'tooManyRequests'
  | 'tooMuchData'
  | 'rowsOutOfView'
  | 'shadowRoots'
  | 'pdfPortfolio'
  | 'pdfDynamicForm'
  | 'pdfEnd';

/** Some pages of a PDF: how many, the numbers of the first few, and how many it has in all. */
export interface PdfPages {
  count: number;
  numbers: number[];
  total: number;
}

type PageWarning =
  | { code: 'SCRIPT_SHELL'; cause: ShellCause; renderFailure?: WordwireError['message'] }
  | { code: 'GUESSED_ENCODING'; encoding: string }
  | { code: 'NO_MAIN_TEXT'; cause: NoMainTextCause }
  /** With `isSlight`, hardly any text can have been lost. */
  | { code: 'DOUBTFUL_MAIN_TEXT'; keptWords: number; totalWords: number; isSlight?: boolean }
  | { code: 'NO_STEMMER' | 'FORMS_BY_STEMS'; language: string | null }
  | { code: 'EMPTY_PAGE'; isDocument: boolean }
  /** Without `selector`, both found elements, but those have no text. */
  | { code: 'NOTHING_SELECTED'; selector?: 'select' | 'exclude' }
  | { code: 'MISSING_PARTS'; part: MissingPart }
  | { code: 'MISSING_PARTS'; documentParts: string[]; hasMore: boolean }
  | { code: 'MISSING_PARTS' | 'NO_TEXT_LAYER' | 'UNMAPPED_TEXT'; pdfPages: PdfPages }
  | { code: 'NO_TEXT_LAYER'; pictures: { count: number; of: 'chapters' | 'slides' } | 'body' }
  | { code: 'UNREAD_MARKUP'; markup: UnreadMarkup }
  | { code: 'INSIDE_WORDS'; term: string; times: number }
  | { code: 'LITERAL_WILDCARD'; term: string }
  | { code: 'UNSETTLED' | 'PROXIED_BY_ADDRESS' | 'LOGIN_PAGE' };

type SiteWarning =
  | { code: SummedWarningCode; count: number; example: string }
  | { code: 'UNFINISHED'; status: 'RUNNING' | 'CANCELLED' | 'FAILED'; failure?: WordwireError['message'] | undefined }
  | { code: 'TRUNCATED' }
  | { code: 'BROWSER_SHOWS_MORE' | 'BROWSER_SHOWS_FEWER'; pagesTried: number; share: number };

type MemoryWarning = {
  code: 'UNUSED_MEMORY';
  units: number;
  sourceLanguage: string | null;
  targetLanguage: string | null;
};

type WatchWarning =
  | { code: 'CHECK_FAILING'; failure: WordwireError['message'] }
  /** With `finalUri` it leads there now. Without, most of its words are gone. */
  | { code: 'PAGE_REPLACED'; finalUri?: string };

/** A warning as people and programs get it, and as counting rules 1 to 4 and jobs 1 and 2 stored it. */
export interface WordedWarning {
  code: WarningCode;
  message: string;
}

export type WarningCode = (PageWarning | SiteWarning | MemoryWarning | WatchWarning)['code'];

/** A reason to doubt a count: a code and its figures. `about` names the other text that it is about, if it is. */
export type Warning = (PageWarning | SiteWarning | MemoryWarning | WatchWarning | WordedWarning) & { about?: string };

export const lacksPart = (warning: Warning, part: MissingPart): boolean => 'part' in warning && warning.part === part;

export const distinctWarnings = (warnings: readonly Warning[]): Warning[] => [
  ...new Map([...new Set(warnings)].map((warning) => [JSON.stringify(warning), warning])).values(),
];
