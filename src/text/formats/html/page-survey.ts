import { countWords } from '../../words/splitting/split-words.js';
import { layOut } from './layout/lay-out.js';
import type { LayoutListener } from './layout/page-layout.js';
import { isPassword, type PageFacts } from './page-facts.js';
import type { MarkupSource } from './tokens/markup-source.js';
import type { StartTag } from './tokens/start-tag.js';
import type { OpenElement } from './tree-construction/open-element.js';

/** A page with more words than this is no login page. */
const MAX_WORDS = 1000;
/** With this many words of its own besides the form's, a page has something to say. */
export const MIN_OWN_WORDS = 50;

/** Stored format. What a page's tags suggest about its count, some of it only together with the page's address. */
export interface PageHints {
  /** It has scripts or stylesheets, which were not run. */
  mayLookDifferent?: boolean | undefined;
  /** The addresses, as written, of the frames that are shown and were not read. */
  frames?: string[] | undefined;
  /** Whether a form that asks for a password is all of the page, or a part. */
  login?: 'page' | 'part' | undefined;
}

export function hintsOf(facts: PageFacts, bodyWords: number, surveyOf: () => PageSurvey): PageHints {
  const { isSnapshot, hasScripts, hasStylesheets, passwords, shownFrames, base } = facts;
  const hints: PageHints = {};
  if (!isSnapshot && (hasScripts || hasStylesheets)) hints.mayLookDifferent = true;
  if (!isSnapshot && shownFrames.length > 0)
    hints.frames = shownFrames.map((frame) => (frame && base && URL.parse(frame, base)?.href) || frame);
  if (passwords > 0 && bodyWords <= MAX_WORDS) {
    const { hasOwnPassword, ownWords, fieldWords } = surveyOf();
    if (hasOwnPassword) hints.login = ownWords - fieldWords < MIN_OWN_WORDS ? 'page' : 'part';
  }
  return hints;
}

const MAX_NOSCRIPT_LENGTH = 2 ** 22;
const SURROUNDING_TAGS = new Set(['header', 'nav', 'footer', 'aside']);
const SURROUNDING_NAME =
  /(?:^|[\s_-])(?:footer|header|nav|navbar|navigation|menu|cookies?|consent|banner|contentinfo)(?:$|[\s_-])/i;
const CODE_TAGS = new Set(['pre', 'code', 'kbd', 'samp', 'tt']);
/** Where the common frameworks put an app. */
const MOUNT_ID =
  /^(?:_*(?:root|app|next|nuxt|gatsby|svelte|ember)|(?:react|vue|q|main|app)[-_]?(?:app|root)|swagger-ui|application|main|content)$/i;
const MOUNT_TAG = /^(?:main|redoc|[a-z]+-(?:root|app))$/;
const PLACEHOLDER = /\{\{\s?[\w$][\w$.|:()'" [\]-]{0,60}\}\}/g;
const LOADING = /^\s*(?:loading|please wait)\b[^.]{0,30}[.…]*\s*$/i;
/** The same in any language. */
const TRAILS_OFF = /(?:…|\.\.\.)\s*$/;
const SPINNER_NAME = /(?:^|[\s_-])(?:spinner|loader|loading|skeleton|progressbar)(?:$|[\s_-])/i;
const FIELD_TAGS = new Set(['label', 'button', 'select', 'legend']);

interface Place {
  isSurrounding: boolean;
  isInArticle: boolean;
  isCode: boolean;
  isField: boolean;
  mount: { words: number } | undefined;
}

const TOP: Place = { isSurrounding: false, isInArticle: false, isCode: false, isField: false, mount: undefined };

/** What stands in which part of a page. It takes a second pass, so it is for pages that may be stand-ins. */
export class PageSurvey implements LayoutListener {
  /** Those outside menus, headers and footers. */
  ownWords = 0;
  /** Those of `ownWords` that label the fields of a form. */
  fieldWords = 0;
  /** Outside menus, headers and footers. */
  hasOwnPassword = false;
  placeholders = 0;
  saysLoading = false;
  /** A spinner, or a short text that ends in dots. */
  seemsToWait = false;
  noscriptMarkup = '';
  readonly mounts: { words: number }[] = [];
  private readonly places = [TOP];

  private stop = (): void => undefined;
  private passwordsLeft: number;

  /** It ends once it has passed all the page's `passwords`, and so many `words` of its own that label no field. */
  constructor(
    source: MarkupSource,
    syntax: 'html' | 'xml',
    private readonly enough: { passwords: number; words: number },
  ) {
    this.passwordsLeft = enough.passwords;
    const observe = (token: StartTag, isInShown: boolean): unknown =>
      isInShown && isPassword(token) && this.passwordsLeft--;
    layOut(source, syntax, observe, { listener: this });
  }

  begin(stop: () => void): void {
    this.stop = stop;
  }

  open({ index, tag: { name }, shown }: OpenElement, token: StartTag | undefined): void {
    const parent = this.places[index - 1] ?? TOP;
    const id = token?.get('id') ?? '';
    const names = parent.isSurrounding
      ? ''
      : `${id} ${token?.get('class') ?? ''} ${token?.get('role') ?? ''}`.slice(0, 500);
    const isMount = shown && !parent.mount && ((id !== '' && MOUNT_ID.test(id)) || MOUNT_TAG.test(name));
    const mount = isMount ? { words: 0 } : parent.mount;
    if (isMount && mount) this.mounts.push(mount);
    // The entries of an archive are often articles of which only the header is shown.
    const isInArticle = parent.isInArticle || name === 'article';
    const isSurrounding =
      parent.isSurrounding || (!isInArticle && (SURROUNDING_TAGS.has(name) || SURROUNDING_NAME.test(names)));
    const isCode = parent.isCode || CODE_TAGS.has(name);
    this.places[index] = { isSurrounding, isInArticle, isCode, isField: parent.isField || FIELD_TAGS.has(name), mount };
    if (!shown || isSurrounding) return;
    this.hasOwnPassword ||= token !== undefined && isPassword(token);
    this.seemsToWait ||= SPINNER_NAME.test(names) || token?.get('aria-busy') === 'true';
  }

  text(text: string, { index }: OpenElement): void {
    const { isSurrounding, isCode, isField, mount } = this.places[index] ?? TOP;
    const words = mount || !isSurrounding ? countWords(text) : 0;
    if (mount) mount.words += words;
    if (!isCode && text.includes('{{')) this.placeholders += text.match(PLACEHOLDER)?.length ?? 0;
    if (isSurrounding) return;
    this.ownWords += words;
    if (isField) this.fieldWords += words;
    if (this.passwordsLeft === 0 && this.ownWords - this.fieldWords >= this.enough.words) this.stop();
    this.saysLoading ||= text.length < 100 && LOADING.test(text);
    this.seemsToWait ||= text.length < 100 && TRAILS_OFF.test(text);
  }

  noscript(markup: string): void {
    if (this.noscriptMarkup.length < MAX_NOSCRIPT_LENGTH) this.noscriptMarkup += `<div>${markup}</div>`;
  }
}
