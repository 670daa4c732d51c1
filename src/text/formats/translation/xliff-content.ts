import { checkBound } from '../office/refusals.js';
import type { XmlElement } from '../office/xml/walk.js';
import { INLINE_CODES, isBreak, isBreakCode } from './inline-codes.js';
import type { Piece } from './units.js';

/** The content of a `source`, `seg-source` or `target`, as it is read. */
export class XliffContent {
  /** All of it, and what each of its `mrk mtype="seg"` has, by `mid`. */
  readonly pieces: Piece[] = [];
  readonly segments = new Map<string, Piece[]>();
  private segment: Piece[] | undefined;
  private isProtected = false;
  private protectedUntil: string | undefined;
  private code = '';
  private length = 0;

  /** `breakIds` are those of the codes that the file has defined elsewhere as line breaks. */
  constructor(private readonly breakIds: ReadonlySet<string>) {}

  open(element: XmlElement): void {
    const { name } = element;
    if (name === 'mrk') this.openMark(element);
    else if (name === 'sm' && element.get('translate') === 'no') this.protectedUntil = element.get('id');
    else if (name === 'em' && element.get('startRef') === this.protectedUntil) this.protectedUntil = undefined;
    const reference = name === 'x' ? element.get('id') : element.get('dataRef');
    if (name === 'sub' || name === 'cp' || isBreak(element) || (reference && this.breakIds.has(reference)))
      this.add(' ');
    if (name === 'sub') element.onClose(() => this.add(' '));
    if (!INLINE_CODES.test(name)) return;
    this.code = '';
    element.onClose(() => isBreakCode(this.code) && this.add(' '));
  }

  text(text: string, parent: string): void {
    this.length += text.length;
    checkBound('text', this.length);
    if (INLINE_CODES.test(parent)) this.code += text;
    else this.add(text);
  }

  private openMark(element: XmlElement): void {
    const [type, { isProtected }] = [element.get('mtype'), this];
    if (type === 'x-sdl-deleted') element.skip();
    else if (type === 'seg' && !this.segment) {
      this.segment = [];
      checkBound('definitions', this.segments.set(element.get('mid') ?? String(this.segments.size), this.segment).size);
      element.onClose(() => (this.segment = undefined));
    } else if (type === 'protected' || element.get('translate')) {
      this.isProtected = element.get('translate') !== 'yes';
      element.onClose(() => (this.isProtected = isProtected));
    }
  }

  private add(text: string): void {
    const isProtected = this.isProtected || this.protectedUntil !== undefined;
    for (const pieces of this.segment ? [this.pieces, this.segment] : [this.pieces]) {
      const last = pieces.at(-1);
      if (last?.isProtected === isProtected) last.text += text;
      else pieces.push({ text, isProtected });
    }
  }
}
