import { decodeHTMLAttribute } from 'entities/decode';
import { findAttributes } from './attributes.js';
import type { MarkupSource } from './markup-source.js';
import { isNameAt } from './tag-name.js';

// The HTML Standard's attribute states. Attributes are half of most markup and few are ever wanted, so they are passed
// over by regular expressions, several times faster than a tokenizer steps through them.
const GAP = '[\\t\\n\\f\\r /]*';
const NAME = '[^\\t\\n\\f\\r />][^\\t\\n\\f\\r />=]*';
const EQUALS = '[\\t\\n\\f\\r ]*=[\\t\\n\\f\\r ]*';
const VALUE = `"[^"]*"?|'[^']*'?|[^\\t\\n\\f\\r >]*`;
// The repeats are bounded because each takes room on the engine's stack.
const ATTRIBUTES = new RegExp(`(?:${GAP}${NAME}(?:${EQUALS}(?:${VALUE}))?){0,64}`, 'y');
const TEXTLESS_CLASS = `class${EQUALS}(?:"[^"]{0,1000}?|'[^']{0,1000}?|)(?:material-|lineno|katex-m)`;
const HARMLESS_ATTRIBUTES = new RegExp(
  `(?:${GAP}(?!hidden|style|popover|aria-controls|${TEXTLESS_CLASS})${NAME}(?:${EQUALS}(?:${VALUE}))?){0,64}`,
  'iy',
);
const TAG_GAP = new RegExp(GAP, 'y');

const GREATER_THAN = 0x3e;
const SLASH = 0x2f;
const MAX_NAMING_ATTRIBUTES = 16;

export const NO_NAMING = {
  classes: '',
  /** With its `itemprop`. */
  id: '',
  role: '',
  href: '',
  isUnspoken: false,
};

/** The start tag being read. One object serves a whole page, and attributes are only parsed when they are asked for. */
export class StartTag {
  name = '';
  selfClosing = false;
  /** False when it certainly has no `hidden`, `style`, `popover` or `aria-controls`, and no class that marks it as no text. */
  mayHide = false;
  private attributesStart = 0;
  /** Where each attribute's name, and then its value, starts and ends. */
  private readonly places: number[] = [];
  /** How much of `places` is this tag's, or -1 until an attribute is asked for. */
  private placesEnd = -1;

  constructor(private readonly source: MarkupSource) {}

  /** Takes up the tag whose name ends at `nameEnd`. Returns the place of its `>`, or the window's length if it has none. */
  read(name: string, nameEnd: number): number {
    const { markup, bytes } = this.source;
    this.name = name;
    this.attributesStart = nameEnd;
    this.placesEnd = -1;
    this.selfClosing = this.mayHide = false;
    if (bytes[nameEnd] === GREATER_THAN) return nameEnd;
    let at = pass(HARMLESS_ATTRIBUTES, markup, nameEnd);
    while (at < markup.length && bytes[at] !== GREATER_THAN) {
      const next = pass(TAG_GAP, markup, at);
      if (next === markup.length || bytes[next] === GREATER_THAN) {
        this.selfClosing = bytes[next - 1] === SLASH;
        return next;
      }
      this.mayHide = true;
      at = pass(ATTRIBUTES, markup, next);
    }
    return at;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  get(name: string): string | undefined {
    const { places, source } = this;
    const end = this.findPlaces();
    let at = 0;
    while (at < end && !isNameAt(name, source.bytes, places[at] as number, places[at + 1] as number)) at += 4;
    if (at === end) return undefined;
    const value = source.decode(places[at + 2] as number, places[at + 3] as number);
    return value.includes('&') ? decodeHTMLAttribute(value) : value;
  }

  /** The attributes that say what an element is for, undecoded, which is far cheaper than asking for each.
   Of `href` it gives the start. */
  naming(): Readonly<typeof NO_NAMING> {
    const { places, source } = this;
    const end = Math.min(this.findPlaces(), 4 * MAX_NAMING_ATTRIBUTES);
    if (end === 0) return NO_NAMING;
    const naming = { ...NO_NAMING };
    for (let at = 0; at < end; at += 4) {
      const value = source.markup.slice(places[at + 2], places[at + 3]);
      switch (source.markup.slice(places[at], places[at + 1]).toLowerCase()) {
        case 'class':
          naming.classes = value;
          break;
        case 'id':
        case 'itemprop':
          naming.id = naming.id ? `${naming.id} ${value}` : value;
          break;
        case 'role':
          naming.role = value;
          break;
        case 'href':
          naming.href = value.charAt(0);
          break;
        case 'aria-hidden':
          naming.isUnspoken = value === 'true';
      }
    }
    return naming;
  }

  private findPlaces(): number {
    if (this.placesEnd < 0) this.placesEnd = findAttributes(this.source.bytes, this.attributesStart, this.places);
    return this.placesEnd;
  }
}

function pass(pattern: RegExp, markup: string, from: number): number {
  pattern.lastIndex = from;
  pattern.test(markup);
  return pattern.lastIndex;
}
