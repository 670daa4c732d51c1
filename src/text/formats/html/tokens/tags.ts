export type Namespace = 'html' | 'svg' | 'math';

/** What the HTML Standard's parser and built-in styles know about an element, as bits. */
export const Trait = {
  Special: 1 << 0,
  /** End tags cannot reach past it. */
  Scope: 1 << 1,
  Void: 1 << 2,
  ClosesParagraph: 1 << 3,
  ImpliedEnd: 1 << 4,
  Formatting: 1 << 5,
  /** Formatting from outside does not carry into it. */
  Marker: 1 << 6,
  Heading: 1 << 7,
  TablePart: 1 << 8,
  /** Text and elements put straight into it are moved before the table. */
  Fosters: 1 << 9,
  RawText: 1 << 10,
  /** Inserted without reopening formatting elements. */
  Metadata: 1 << 11,
  LeavesForeign: 1 << 12,
  /** An SVG or MathML element that holds HTML. */
  HoldsHtml: 1 << 13,
  RulesOutFrameset: 1 << 14,
  Block: 1 << 15,
  /** Separates words without ending the line. */
  Box: 1 << 16,
  NotShown: 1 << 17,
  ContentNotShown: 1 << 18,
  /** Shows its child elements, but no text put straight into it. */
  NoBareText: 1 << 19,
  Preformatted: 1 << 20,
  /** The page's outer frame, whose tags neither hide text nor end anything. */
  Frame: 1 << 21,
  Raised: 1 << 22,
} as const;

export interface Tag {
  readonly id: number;
  readonly name: string;
  readonly namespace: Namespace;
  readonly traits: number;
}

type TraitList = readonly (readonly [traits: number, names: string])[];

const HTML_TRAITS: TraitList = [
  [
    Trait.Special | Trait.ClosesParagraph | Trait.Block,
    `address article aside blockquote center dd details dir div dl dt fieldset figcaption figure footer form h1 h2 h3 h4
     h5 h6 header hgroup hr li listing main menu nav ol p plaintext pre search section summary ul xmp`,
  ],
  [Trait.ClosesParagraph | Trait.Block, 'dialog'],
  [Trait.Special | Trait.TablePart | Trait.Block, 'caption col colgroup table tbody td tfoot th thead tr'],
  [Trait.Special, 'button'],
  [Trait.Frame, 'body frame frameset head html'],
  [Trait.Special | Trait.Scope | Trait.Marker, 'applet caption marquee object td template th'],
  [Trait.Special | Trait.Scope, 'html select table'],
  [Trait.Void, 'area base basefont bgsound br embed hr image img input keygen link meta param source track wbr'],
  [Trait.ImpliedEnd, 'dd dt li optgroup option p rb rp rt rtc'],
  [Trait.Formatting, 'a b big code em font i nobr s small strike strong tt u'],
  [Trait.Heading, 'h1 h2 h3 h4 h5 h6'],
  [Trait.Fosters, 'table tbody tfoot thead tr'],
  [Trait.RawText, 'iframe noembed noframes noscript plaintext script style textarea title xmp'],
  [
    Trait.Metadata,
    'base basefont bgsound iframe link meta noembed noframes noscript param script source style template textarea title track',
  ],
  [
    Trait.LeavesForeign,
    `b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing menu meta nobr
     ol p pre ruby s small span strike strong sub sup table tt u ul var`,
  ],
  [
    Trait.RulesOutFrameset,
    'applet area body br button dd dt embed hr iframe image img input keygen li listing marquee object pre select table textarea wbr xmp',
  ],
  [Trait.Block, 'br legend optgroup option'],
  [Trait.Box, 'button embed image img input marquee select'],
  [Trait.Box | Trait.ContentNotShown, 'audio canvas iframe meter object progress textarea video'],
  [Trait.NotShown, 'datalist noembed noframes noscript rp rt script style template title'],
  [Trait.Preformatted, 'listing plaintext pre xmp'],
  [Trait.Raised, 'sup'],
];

const HOLDS_HTML = Trait.Special | Trait.Scope | Trait.HoldsHtml;

const SVG_TRAITS: TraitList = [
  [Trait.Box | Trait.NoBareText, 'svg'],
  [Trait.NoBareText, 'g switch'],
  [Trait.Block, 'text foreignobject'],
  [0, 'a textpath tspan'],
  [HOLDS_HTML, 'desc foreignobject title'],
  [Trait.NotShown, 'desc title'],
];

const MATH_TRAITS: TraitList = [
  [Trait.Box | Trait.NoBareText, 'math'],
  [HOLDS_HTML | Trait.Block, 'mi mn mo ms mtext'],
  [Trait.Special | Trait.Scope, 'annotation-xml'],
  [Trait.NotShown, 'annotation annotation-xml mphantom'],
];

const UNKNOWN_TRAITS = { html: 0, svg: Trait.NotShown, math: Trait.NoBareText } as const;
const IDS_PER_NAMESPACE = 128;
const FIRST_UNKNOWN_ID = 3 * IDS_PER_NAMESPACE;
/** A page's further made-up names all count as one. */
const MAX_UNKNOWN_TAGS = 4096;
export const MAX_TAG_ID = FIRST_UNKNOWN_ID + MAX_UNKNOWN_TAGS + 3;

function define(namespace: Namespace, firstId: number, list: TraitList): ReadonlyMap<string, Tag> {
  // Property names are interned, which makes comparing a tag's name with a literal as quick as comparing numbers.
  const traitsByName: Record<string, number> = {};
  for (const [traits, names] of list) {
    for (const name of names.split(/\s+/)) traitsByName[name] = traits | (traitsByName[name] ?? 0);
  }
  return new Map(
    Object.entries(traitsByName).map(([name, traits], index) => [
      name,
      { id: firstId + index, name, namespace, traits },
    ]),
  );
}

const KNOWN = {
  html: define('html', 0, HTML_TRAITS),
  svg: define('svg', IDS_PER_NAMESPACE, SVG_TRAITS),
  math: define('math', 2 * IDS_PER_NAMESPACE, MATH_TRAITS),
} as const;

export const KNOWN_TAG_NAMES: ReadonlySet<string> = new Set(Object.values(KNOWN).flatMap((tags) => [...tags.keys()]));

export function htmlTag(name: string): Tag {
  const tag = KNOWN.html.get(name);
  if (!tag) throw new Error(`Expected a known HTML element, got ${name}`);
  return tag;
}

/** The tags of one page: the standard's, and those it makes up. */
export class TagNames {
  private readonly unknown = {
    html: new Map<string, Tag>(),
    svg: new Map<string, Tag>(),
    math: new Map<string, Tag>(),
  };
  private unknownCount = 0;

  get(name: string, namespace: Namespace): Tag {
    const known = (namespace === 'html' ? KNOWN.html : KNOWN[namespace]).get(name);
    if (known) return known;
    const unknown = this.unknown[namespace];
    const found = unknown.get(name);
    if (found) return found;
    if (this.unknownCount >= MAX_UNKNOWN_TAGS && name !== '') return this.get('', namespace);
    const tag = { id: FIRST_UNKNOWN_ID + this.unknownCount++, name, namespace, traits: UNKNOWN_TRAITS[namespace] };
    unknown.set(name, tag);
    return tag;
  }
}
