import { siteOf } from '../../net/fetch/page-url.js';
import type { LayoutListener } from '../../text/formats/html/layout/page-layout.js';
import type { StartTag } from '../../text/formats/html/tokens/start-tag.js';
import { Trait } from '../../text/formats/html/tokens/tags.js';
import type { OpenElement } from '../../text/formats/html/tree-construction/open-element.js';
import type { ListingClaim } from '../repeats/listings.js';
import { claimedIn } from './sentence-marks.js';

const In = { Surroundings: 1, Main: 2, Article: 4, Link: 8, Heading: 16 } as const;
const HEADING = /^h[1-6]$/;
const LOWEST_HEADING = 6;
const ABSOLUTE = /^\s*(?:[a-z][a-z\d+.-]*:|\/\/)/i;
/** Some frameworks put a whole page in one form, close to its body. */
const MAX_DEPTH_OF_PAGE_FORM = 3;
const MAX_ENTRIES = 500;
const MIN_TITLE_LENGTH = 10;
const LENGTH_OF_WORD = 6;
/** How much of the text after a mere link, or under a heading that is none, may be an excerpt. */
const EXCERPT_LENGTH = 600;
const MIN_EXCERPT_LENGTH = 60;
/** So much text that is neither a link nor under another page's title settles that a page is no listing. */
const MAX_OWN_LENGTH = 2000;
const MIN_BORROWED_SHARE = 0.4;
const MAX_KEPT_PIECES = 4000;

const noLengths = () => ({ all: 0, linked: 0, quoted: 0, sentences: 0 });

/** The title of another page, and how far the text that follows may be taken from there. */
interface Teaser {
  isSure: boolean;
  level: number;
  lengthRead: number;
  article: OpenElement | undefined;
}

/**
 * Measures how much of a page is links to the same site, or stands under the titles of other pages. It is a first sieve
 * for listings that costs next to nothing, as it listens to the pass that reads the page anyway.
 */
export class TeaserSurvey implements LayoutListener {
  /** The addresses that its headings link to, which are the likeliest to be articles. */
  readonly entries = new Set<string>();
  private readonly site: string;
  private readonly within: number[] = [0];
  private lengths = noLengths();
  private isSettled = false;
  private pieces: string[] = [];
  private hasMain = false;
  private isAtStartOfLine = true;
  private href = '';
  private heading = { level: 0, startsArticle: false, hasText: false };
  private article: { element: OpenElement; hasHeading: boolean } | undefined;
  private teaser: Teaser | undefined;

  constructor(private readonly pageUri: string) {
    const url = URL.parse(pageUri);
    this.site = url ? siteOf(url) : '';
  }

  get mayBeListing(): boolean {
    const { all, linked, quoted } = this.lengths;
    return !this.isSettled && linked + quoted > MIN_BORROWED_SHARE * all;
  }

  /** The start of its content, and of each teaser, without the links. */
  get sample(): string {
    return this.pieces.join('');
  }

  /** A claim that needs no model of main text, and so is rougher than that of `listingClaimOf`. */
  get roughClaim(): ListingClaim {
    const { all, linked, quoted } = this.lengths;
    const { words, passages } = claimedIn(this.sample);
    return { likeness: (quoted + 1) / (all - linked + 1), words: words + linked / LENGTH_OF_WORD, passages };
  }

  open(element: OpenElement, token: StartTag | undefined): void {
    if (this.isSettled) return;
    const around = this.within[element.index - 1] ?? 0;
    this.within[element.index] = around | this.placeOf(element, token, around);
    if (element.is(Trait.Block)) this.isAtStartOfLine = true;
  }

  text(text: string, parent: OpenElement): void {
    if (this.isSettled) return;
    const { length } = text;
    const within = this.within[parent.index] ?? 0;
    const wasAtStartOfLine = this.isAtStartOfLine;
    this.isAtStartOfLine = false;
    if (within & In.Surroundings || (this.hasMain && !(within & In.Main))) return;
    if (this.teaser?.article?.index === -1) this.teaser = undefined;
    const isInSureTeaser = Boolean(this.teaser?.isSure);
    if (within & In.Heading) this.readHeading(Boolean(within & In.Link));
    else if (within & In.Link && wasAtStartOfLine && length >= MIN_TITLE_LENGTH && !isInSureTeaser)
      this.startTeaser(false, LOWEST_HEADING);
    const { lengths, teaser } = this;
    // The page's own headline says nothing of what kind of page it is.
    if (within & In.Heading && !(within & In.Link) && !teaser) return;
    lengths.all += length;
    const isKept =
      !(within & In.Link && (wasAtStartOfLine || within & In.Heading)) &&
      !(teaser?.isSure && teaser.lengthRead > EXCERPT_LENGTH);
    if (isKept && this.pieces.length < MAX_KEPT_PIECES)
      this.pieces.push(wasAtStartOfLine ? '\n' : '', text.replaceAll('\n', ' '));
    if (within & In.Link) lengths.linked += length;
    else if (teaser && (teaser.isSure || (teaser.lengthRead < EXCERPT_LENGTH && length >= MIN_EXCERPT_LENGTH))) {
      lengths.quoted += teaser.isSure ? length : Math.min(length, EXCERPT_LENGTH);
      teaser.lengthRead += length;
    } else if (length >= MIN_EXCERPT_LENGTH) {
      lengths.sentences += length;
      this.isSettled = lengths.sentences > Math.max(MAX_OWN_LENGTH, 2 * (lengths.linked + lengths.quoted));
    }
  }

  private placeOf(element: OpenElement, token: StartTag | undefined, around: number): number {
    const { name } = element.tag;
    switch (name) {
      case 'a':
        this.href = token?.get('href') ?? '';
        return this.leadsToOwnSite(this.href) ? In.Link : 0;
      case 'nav':
      case 'aside':
        return In.Surroundings;
      case 'header':
      case 'footer':
        return around & (In.Main | In.Article) ? 0 : In.Surroundings;
      case 'form':
        return element.index > MAX_DEPTH_OF_PAGE_FORM ? In.Surroundings : 0;
      case 'main':
        if (!this.hasMain) [this.lengths, this.teaser, this.pieces] = [noLengths(), undefined, []];
        this.hasMain = true;
        return In.Main;
      case 'article':
        this.article = { element, hasHeading: false };
        return In.Article;
    }
    if (name.length !== 2 || !HEADING.test(name)) return 0;
    const article = around & In.Article ? this.article : undefined;
    this.heading = { level: Number(name[1]), startsArticle: article?.hasHeading === false, hasText: false };
    if (article) article.hasHeading = true;
    return In.Heading;
  }

  private leadsToOwnSite(href: string): boolean {
    return href !== '' && !href.startsWith('#') && (!ABSOLUTE.test(href) || href.includes(this.site));
  }

  private readHeading(isLinked: boolean): void {
    const { heading, teaser } = this;
    // A link after a heading's first words, such as "edit", is no title.
    if (heading.hasText) return;
    heading.hasText = true;
    const entry = isLinked ? URL.parse(this.href, this.pageUri)?.href.replace(/#.*/, '') : undefined;
    // A site's name links to its home page, and many a headline to its own page.
    if (entry && !this.pageUri.startsWith(entry)) {
      if (this.entries.size < MAX_ENTRIES) this.entries.add(entry);
      this.startTeaser(true, heading.level);
    } else if (heading.startsArticle && heading.level > 1 && !isLinked) this.startTeaser(false, heading.level);
    else if (teaser && heading.level <= teaser.level && !(teaser.isSure && teaser.article)) this.teaser = undefined;
  }

  private startTeaser(isSure: boolean, level: number): void {
    const article =
      this.heading.startsArticle && this.article?.element.index !== -1 ? this.article?.element : undefined;
    this.teaser = { isSure, level, article, lengthRead: 0 };
  }
}
