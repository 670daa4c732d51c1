import { Parser } from 'htmlparser2';
import { checkBound, damaged, quotedName, unreadable } from '../refusals.js';
import type { ZipArchive } from '../zip/archive.js';
import { NamespaceScope } from './namespaces.js';
import { streamEntryText } from './stream-text.js';

/** The element that has just opened. It is only valid during the visitor's call. */
export interface XmlElement {
  readonly name: string;
  get(attribute: string): string | undefined;
  /** The name of the parent (1), the grandparent (2) and so on. */
  above(levels: number): string | undefined;
  /** Passes over what is left of this element (0), or of an ancestor. */
  skip(levels?: number): void;
  /** Runs when this element closes, last added first. */
  onClose(action: () => void): void;
}

export interface XmlVisitor {
  open(element: XmlElement): void;
  text?(text: string, parent: string): void;
}

interface Level {
  name: string;
  actions?: (() => void)[];
  hasChosen?: boolean;
}

class Walker implements XmlElement {
  name = '';
  events = 0;
  readonly levels: Level[] = [];
  private attributes: Record<string, string> = {};
  private skippedDepth = Infinity;
  private readonly scope = new NamespaceScope();

  constructor(private readonly visitor: XmlVisitor) {}

  get(attribute: string): string | undefined {
    if (!attribute.includes(':') || attribute.startsWith('xml:')) return this.attributes[attribute];
    for (const key in this.attributes) if (this.scope.nameOf(key) === attribute) return this.attributes[key];
    return undefined;
  }

  above(levels: number): string | undefined {
    return this.levels.at(-1 - levels)?.name;
  }

  skip(levels = 0): void {
    this.skippedDepth = Math.min(this.skippedDepth, Math.max(1, this.levels.length - levels));
  }

  onClose(action: () => void): void {
    const level = this.levels.at(-1);
    if (level) level.actions = [action, ...(level.actions ?? [])];
  }

  onopentag(written: string, attributes: Record<string, string>): void {
    this.events++;
    const depth = this.levels.length + 1;
    checkBound('depth', depth);
    this.scope.enter(attributes, depth);
    this.name = this.scope.nameOf(written);
    this.attributes = attributes;
    this.levels.push({ name: this.name });
    if (depth >= this.skippedDepth) return;
    if (this.name === 'mc:Choice' || this.name === 'mc:Fallback') this.chooseAlternative();
    else this.visitor.open(this);
  }

  onclosetag(): void {
    const depth = this.levels.length;
    if (depth === this.skippedDepth) this.skippedDepth = Infinity;
    this.scope.leave(depth);
    const actions = this.levels.pop()?.actions;
    if (actions) for (const action of actions) action();
  }

  ontext(text: string): void {
    this.events++;
    const level = this.levels.at(-1);
    if (level && this.levels.length < this.skippedDepth) this.visitor.text?.(text, level.name);
  }

  onprocessinginstruction(_name: string, data: string): void {
    if (data.includes('!ENTITY')) throw unreadable('The document declares XML entities, which are never expanded.');
  }

  /** Alternatives hold the same content, so only the first that we understand is read. */
  private chooseAlternative(): void {
    const parent = this.levels.at(-2);
    const required = this.get('Requires')?.match(/\S+/g) ?? [];
    if (parent && !parent.hasChosen && required.every((prefix) => this.scope.knows(prefix))) parent.hasChosen = true;
    else this.skip();
  }
}

/** Streams an entry's XML past a visitor, and keeps nothing but the open elements. */
export function walkXml(archive: ZipArchive, path: string, visitor: XmlVisitor): void {
  walk((write) => streamEntryText(archive, path, write), quotedName(path), visitor);
}

export function walkXmlText(xml: string, format: string, visitor: XmlVisitor): void {
  walk((write) => write(xml), `the ${format}`, visitor);
}

function walk(stream: (write: (text: string) => boolean) => void, name: string, visitor: XmlVisitor): void {
  const walker = new Walker(visitor);
  const parser = new Parser(walker, { xmlMode: true });
  let hasRoot = false;
  stream((text) => {
    const before = walker.events;
    parser.write(text);
    hasRoot ||= walker.name !== '';
    return walker.events > before;
  });
  if (!hasRoot || walker.levels.length > 0) throw damaged(`${name} is not complete XML`);
}

/** For parts that fill tables in memory, which the bounds on output don't reach. */
export function walkDefinitions(archive: ZipArchive, path: string, visitor: XmlVisitor): void {
  let count = 0;
  walkXml(archive, path, {
    ...visitor,
    open(element) {
      checkBound('definitions', ++count);
      visitor.open(element);
    },
  });
}
