import type { StartTag } from '../tokens/start-tag.js';
import type { Tag } from '../tokens/tags.js';

/** Controllers past this many are passed over. */
const MAX_PANELS = 10_000;
const MAX_IDS_LENGTH = 2048;

/** What of an element is not counted. An icon's name is not, unless the element turns out to have children. */
export type Hiding = 'element' | 'content' | 'icon' | undefined;

interface Attributed {
  name: string;
  get(attribute: string): string | undefined;
}

/** The tabs and accordions of one page, which count although they are hidden. `serializeDocument` has the same rule. */
export class Panels {
  private readonly ids = new Set<string>();

  /** For each element in order, but for those in `nav` or `header`. */
  observe(element: Attributed): void {
    const ids = element.get('aria-controls');
    if (!ids || element.get('aria-expanded') !== 'false') return;
    if (element.name === 'input' || element.get('aria-haspopup') !== undefined) return;
    for (const id of ids.slice(0, MAX_IDS_LENGTH).split(/\s+/)) if (id && this.ids.size < MAX_PANELS) this.ids.add(id);
  }

  has(element: Attributed): boolean {
    return element.get('role') === 'tabpanel' || this.ids.has(element.get('id') ?? '');
  }
}

/** React streams finished parts of a page in hidden elements, which a script then moves into place. */
const STREAMED_PART_ID = /^S:/;
const MENTIONS_NONE = /none/i;
const COMMENTS_AND_STRINGS = /\/\*[\s\S]*?(?:\*\/|$)|"[^"]*"?|'[^']*'?|\([^)]*\)?/g;
const DISPLAY = /^display\s*:\s*([a-z-]+(?:\s+[a-z-]+){0,2})\s*(!\s*important)?$/;
const DISPLAY_VALUE =
  /^(?:none|block|inline|flex|grid|table|flow|list-item|contents|ruby|math|inherit|initial|unset|revert|-webkit-)/;

/** Whether its attributes hide an element. */
export function isHiddenBy(token: StartTag, tag: Pick<Tag, 'name'>): boolean {
  if (tag.name === 'dialog' && !token.has('open')) return true;
  if (tag.name === 'input' && token.get('type')?.toLowerCase() === 'hidden') return true;
  if (!token.mayHide) return false;
  const hidden = token.get('hidden');
  if (hidden !== undefined && hidden.toLowerCase() !== 'until-found' && !STREAMED_PART_ID.test(token.get('id') ?? '')) {
    return true;
  }
  const style = token.get('style');
  if (style !== undefined && MENTIONS_NONE.test(style) && displayOf(style) === 'none') return true;
  return token.has('popover') && tag.name !== 'dialog';
}

const ICON_CLASS = /(?:^|\s)material-(?:icons|symbols)/;
const TEXTLESS_CLASS = /(?:^|\s)(?:linenos?|katex-mathml)(?:\s|$)/;
const UNSELECTABLE = /user-select\s*:\s*none/i;

/** What is there for the eye, and no text: an icon's name, line numbers, and the twin of a formula for screen readers. */
export function ornamentOf(token: StartTag, isInPre: boolean): Hiding {
  if (!token.mayHide) return undefined;
  const classes = token.get('class') ?? '';
  if (TEXTLESS_CLASS.test(classes) || (isInPre && UNSELECTABLE.test(token.get('style') ?? ''))) return 'content';
  return ICON_CLASS.test(classes) ? 'icon' : undefined;
}

/** The `display` that wins in a style attribute: the last valid one, with important ones ahead of the rest. */
function displayOf(style: string): string | undefined {
  let normal: string | undefined;
  let important: string | undefined;
  const bare = style.toLowerCase().replace(COMMENTS_AND_STRINGS, (found) => (found.startsWith('/') ? ' ' : '""'));
  for (const declaration of bare.split(';')) {
    const [, value, priority] = DISPLAY.exec(declaration.trim()) ?? [];
    if (value === undefined || !DISPLAY_VALUE.test(value)) continue;
    if (priority) important = value;
    else normal = value;
  }
  return important ?? normal;
}
