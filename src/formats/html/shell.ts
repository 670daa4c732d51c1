import { countWords } from '../../words/splitting/split-words.js';
import { layOut } from './layout/lay-out.js';
import type { LayoutListener } from './layout/page-layout.js';
import type { PageFacts } from './page-facts.js';
import { MarkupSource } from './tokens/markup-source.js';
import type { StartTag } from './tokens/start-tag.js';
import type { OpenElement } from './tree-construction/open-element.js';

/** Fewer words than this are a placeholder. */
const FEW_WORDS = 20;
/** With fewer words of its own than this, one more sign makes a page a shell. */
const SOME_WORDS = 80;
/** A page with more words than this is looked at only if it may hold a template. */
const MANY_WORDS = 600;
const MIN_NOSCRIPT_WORDS = 50;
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
const ASKS_FOR_SCRIPTS =
  /(?:enable|turn on|requires?|needs?|without)\b.{0,30}\bjavascript|javascript\b.{0,30}\b(?:required|disabled|enabled)/i;
const LOADING = /^\s*(?:loading|please wait)\b[^.]{0,30}[.…]*\s*$/i;

interface Place {
  isSurrounding: boolean;
  isCode: boolean;
  mount: { words: number } | undefined;
}

const TOP: Place = { isSurrounding: false, isCode: false, mount: undefined };

class ShellSigns implements LayoutListener {
  /** Those outside menus, headers and footers. */
  ownWords = 0;
  placeholders = 0;
  saysLoading = false;
  noscriptMarkup = '';
  readonly mounts: { words: number }[] = [];
  private readonly places = [TOP];

  open({ index, tag: { name }, shown }: OpenElement, token: StartTag | undefined): void {
    const parent = this.places[index - 1] ?? TOP;
    const id = token?.get('id') ?? '';
    const names = `${id} ${token?.get('class') ?? ''} ${token?.get('role') ?? ''}`.slice(0, 500);
    const isMount = shown && !parent.mount && (MOUNT_ID.test(id) || MOUNT_TAG.test(name));
    const mount = isMount ? { words: 0 } : parent.mount;
    if (isMount && mount) this.mounts.push(mount);
    this.places[index] = {
      isSurrounding: parent.isSurrounding || SURROUNDING_TAGS.has(name) || SURROUNDING_NAME.test(names),
      isCode: parent.isCode || CODE_TAGS.has(name),
      mount,
    };
  }

  text(text: string, { index }: OpenElement): void {
    const { isSurrounding, isCode, mount } = this.places[index] ?? TOP;
    const words = countWords(text);
    if (mount) mount.words += words;
    if (!isSurrounding) this.ownWords += words;
    if (!isCode) this.placeholders += text.match(PLACEHOLDER)?.length ?? 0;
    this.saysLoading ||= !isSurrounding && text.length < 100 && LOADING.test(text);
  }

  noscript(markup: string): void {
    if (this.noscriptMarkup.length < MAX_NOSCRIPT_LENGTH) this.noscriptMarkup += `<div>${markup}</div>`;
  }
}

export interface Shell {
  /** What is wrong with counting it as it is. */
  reason: string;
  /** What it offers to readers without scripts, when that is a page of its own. */
  noscriptText?: string | undefined;
}

/** Tells a page whose HTML is not what a reader sees: a shell for scripts, a frameset or an unfilled template. */
export function shellOf(
  open: () => MarkupSource,
  syntax: 'html' | 'xml',
  { facts, body, bodyWords }: { facts: PageFacts; body: string; bodyWords: number },
): Shell | undefined {
  if (facts.isSnapshot) return undefined;
  if (!facts.hasScripts) {
    const isEmpty = (facts.hasFrames || facts.hasFrameset) && bodyWords < FEW_WORDS;
    return isEmpty ? { reason: 'The page is almost empty without its frames, which were not loaded' } : undefined;
  }
  if (bodyWords > MANY_WORDS && !body.includes('{{')) return undefined;

  const signs = new ShellSigns();
  layOut(open(), syntax, () => undefined, { listener: signs });
  const { ownWords, placeholders, mounts, saysLoading } = signs;
  if (placeholders > 0 && (placeholders * SOME_WORDS > ownWords || placeholders >= 10)) {
    return { reason: 'The page is a template that its scripts fill in, and they were not run' };
  }
  const noscript = layOut(new MarkupSource(Buffer.from(signs.noscriptMarkup), 'UTF-8'), 'html', () => undefined).body;
  const hasEmptyMount = mounts.length > 0 && mounts.every(({ words }) => words < 5);
  const hasSign = hasEmptyMount || saysLoading || ASKS_FOR_SCRIPTS.test(noscript.slice(0, 2000));
  const isBare = bodyWords < FEW_WORDS || ownWords < 5;
  if (!isBare && !(hasSign && ownWords < SOME_WORDS)) return undefined;
  return {
    reason: 'The page is almost empty without its scripts, which were not run',
    noscriptText: countWords(noscript) >= MIN_NOSCRIPT_WORDS ? noscript : undefined,
  };
}
