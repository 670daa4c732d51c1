import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import { type Document, DomHandler, isTag, isText, type ParentNode } from 'domhandler';
import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { Parser } from 'htmlparser2';
import { parse } from 'parse5';
import { adapter } from 'parse5-htmlparser2-tree-adapter';
import { WordwireError } from '../../../base/errors.js';
import { formatOf, type Markup } from '../markup.js';

const MAX_ELEMENTS = 400_000;
/** Chromium flattens what is deeper than 512. */
const MAX_DEPTH = 1024;

/** Stops a parser before its tree outgrows memory, or the stack of whatever walks it. */
class TreeBounds {
  private elements = 0;
  private depth = 0;

  open(): void {
    if (++this.elements <= MAX_ELEMENTS && ++this.depth <= MAX_DEPTH) return;
    throw new WordwireError(
      'TOO_LARGE',
      `Selectors work on pages of at most ${MAX_ELEMENTS} elements, nested at most ${MAX_DEPTH} deep.`,
    );
  }

  close(): void {
    this.depth--;
  }
}

class BoundedHandler extends DomHandler {
  private readonly bounds = new TreeBounds();

  override onopentag(name: string, attributes: Record<string, string>): void {
    this.bounds.open();
    super.onopentag(name, attributes);
  }

  override onclosetag(): void {
    this.bounds.close();
    super.onclosetag();
  }
}

/** The tree that a browser builds. Undefined for what has no elements, such as plain text. */
export function parseTree({ bytes, contentType }: Markup): Document | undefined {
  const { syntax, encoding } = formatOf(bytes, contentType);
  if (syntax === 'plain') return undefined;
  const text = legacyHookDecode(bytes, encoding);
  if (syntax === 'html') {
    const bounds = new TreeBounds();
    return parse(text, {
      treeAdapter: { ...adapter, onItemPush: () => bounds.open(), onItemPop: () => bounds.close() },
    });
  }
  const handler = new BoundedHandler();
  new Parser(handler, {
    recognizeSelfClosing: true,
    xmlMode: true,
    lowerCaseTags: true,
    lowerCaseAttributeNames: true,
    decodeEntities: false,
  }).end(text);
  decodeReferences(handler.root);
  return handler.root;
}

/** XHTML may use HTML's named characters, which an XML parser does not know. */
function decodeReferences(parent: ParentNode): void {
  for (const node of parent.children) {
    if (isText(node)) node.data = decodeHTML(node.data);
    if (!isTag(node)) continue;
    for (const [name, value] of Object.entries(node.attribs)) node.attribs[name] = decodeHTMLAttribute(value);
    decodeReferences(node);
  }
}
