import type { StartTag } from '../tokens/start-tag.js';
import { type Namespace, type Tag, type TagNames, Trait } from '../tokens/tags.js';
import type { ElementStack } from './element-stack.js';

const HTML_ENCODING = /^(?:text\/html|application\/xhtml\+xml)$/i;
const FONT_ATTRIBUTES = ['color', 'face', 'size'];

/** The rules for tokens inside SVG and MathML. `start` and `end` return false for a token that HTML's rules take. */
export class ForeignRules {
  constructor(
    private readonly stack: ElementStack,
    private readonly tags: TagNames,
  ) {}

  get apply(): boolean {
    const { current } = this.stack;
    return current.tag.namespace !== 'html' && !current.holdsHtml;
  }

  start(asHtml: Tag, token: StartTag): boolean {
    if (!this.apply) return false;
    if (
      asHtml.traits & Trait.LeavesForeign ||
      (token.name === 'font' && FONT_ATTRIBUTES.some((name) => token.has(name)))
    ) {
      this.leave();
      return false;
    }
    const parent = this.stack.current.tag;
    this.open(token, parent.name === 'annotation-xml' && token.name === 'svg' ? 'svg' : parent.namespace);
    return true;
  }

  open(token: StartTag, namespace: Namespace): void {
    const tag = this.tags.get(token.name, namespace);
    const element = this.stack.open(tag, this.stack.hidingOf(token, tag));
    if (namespace === 'math' && tag.name === 'annotation-xml') {
      element.holdsHtml = HTML_ENCODING.test(token.get('encoding') ?? '');
    }
    if (token.selfClosing) this.stack.pop();
  }

  end(name: string): boolean {
    const { stack, tags } = this;
    if (stack.current.tag.namespace === 'html') return false;
    if (name === 'p' || name === 'br') {
      this.leave();
      return false;
    }
    const index = Math.max(stack.indexOf(tags.get(name, 'svg')), stack.indexOf(tags.get(name, 'math')));
    if (index < stack.current.nearestHtml) return false;
    stack.popThrough(index);
    return true;
  }

  private leave(): void {
    while (this.apply) this.stack.pop();
  }
}
