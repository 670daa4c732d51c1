import type { StartTag } from '../tokens/start-tag.js';
import { Trait } from '../tokens/tags.js';
import type { TokenHandler } from '../tokens/token-reader.js';
import { BodyRules } from '../tree-construction/body-rules.js';
import { ForeignRules } from '../tree-construction/foreign-rules.js';
import { PageLayout } from './page-layout.js';

const HTML_DOCTYPE = /^doctype\s*html(?:\s|$)/i;
/** Public identifiers from before HTML 4.01, and its loose forms when no system identifier follows. */
const OLD_DOCTYPE = /DTD (?:W3 )?HTML(?: [23]|\/\/| 4\.0 [TF]| 4\.01 [TF][^"']{0,40}["']\s*$)/i;

/** Follows the HTML Standard's tree construction without building the tree, and writes out the text that is shown. */
export class HtmlLayout extends PageLayout implements TokenHandler {
  private readonly body = new BodyRules(this.stack);
  private readonly foreign = new ForeignRules(this.stack, this.tags);
  private started = false;
  private framesetAllowed = true;
  private isFrameset = false;

  doctype(declaration: string): void {
    if (!this.started) this.body.quirks = !HTML_DOCTYPE.test(declaration) || OLD_DOCTYPE.test(declaration);
    this.started = true;
  }

  allowsCdata(): boolean {
    return this.foreign.apply;
  }

  startTag(token: StartTag): string | undefined {
    this.token = token;
    const rawText = this.open(token);
    this.token = undefined;
    return rawText;
  }

  private open(token: StartTag): string | undefined {
    // Nothing after a frameset is shown, but its frames lead somewhere.
    if (this.isFrameset) {
      if (token.name === 'frame') this.observe(token, true);
      return undefined;
    }
    const tag = this.tags.get(token.name, 'html');
    this.started = true;
    if (this.foreign.start(tag, token)) return undefined;
    if (!this.stack.inTemplate) this.observe(token, this.stack.current.showsContent);
    if (tag.traits & Trait.RulesOutFrameset && !this.stack.inTemplate) this.framesetAllowed = false;
    if (tag.traits & Trait.Frame) {
      if (tag.name === 'frameset' && this.framesetAllowed && !this.stack.inTemplate) this.isFrameset = true;
    } else if (tag.name === 'svg' || tag.name === 'math') {
      this.body.formatting.reopen();
      this.foreign.open(token, tag.name);
    } else {
      this.body.start(tag, token);
    }
    return tag.traits & Trait.RawText ? tag.name : undefined;
  }

  rawText(start: number, end: number, kind: string): void {
    if (kind === 'title') this.readTitle(start, end);
    if (kind === 'noscript' && !this.stack.inTemplate) this.listener?.noscript?.(this.source.decode(start, end));
    if (kind === 'plaintext') this.body.formatting.reopen();
    this.write(start, end, 'literal');
  }

  endTag(name: string): void {
    if (this.isFrameset) return;
    this.started = true;
    if (this.foreign.end(name)) return;
    const tag = this.tags.get(name, 'html');
    if (tag.traits & Trait.RawText && this.stack.current.tag === tag) this.stack.pop();
    else if (!(tag.traits & Trait.Frame)) this.body.end(tag);
  }

  text(start: number, end: number, literal: boolean): void {
    if (this.isFrameset) return;
    const blank = this.isBlank(start, end);
    if (blank && this.stack.current.is(Trait.Fosters)) return;
    if (!blank) {
      this.started = true;
      if (!this.stack.inTemplate) this.framesetAllowed = false;
    }
    if (this.foreign.apply) {
      this.write(start, end, literal ? 'literal' : 'foreign', blank);
    } else {
      this.body.formatting.reopen();
      this.write(start, end, 'body', blank);
    }
  }
}
