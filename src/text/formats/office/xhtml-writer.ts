import { escapedForXhtml, MarkupBuffer, type OutputBudget } from './markup-buffer.js';

/** Empty cells are kept up to here, so that `td:nth-child` means a column. */
const ALIGNED_COLUMNS = 26;

class Flow {
  readonly markup = new MarkupBuffer();
  readonly blocks: string[] = [];
  writtenBlocks = 0;
  nextParagraph = 'p';
  openParagraph: string | undefined;
  afterParagraph: MarkupBuffer | undefined;
}

/**
 * Writes well-nested XHTML whatever the order of calls. Nothing is written for an element until it has content.
 * A method that opens something returns the function that closes it.
 */
export class XhtmlWriter {
  private flow = new Flow();

  constructor(private readonly budget: OutputBudget) {}

  text(text: string, isRaised = false): void {
    const isVisible = /\S/.test(text);
    if (!isVisible && !this.flow.openParagraph) return;
    if (isVisible) this.budget.visibleWrites++;
    this.budget.spend(text.length, 0);
    if (!this.flow.openParagraph) {
      this.writeBlocks();
      this.flow.openParagraph = this.flow.nextParagraph;
      this.write(`<${this.flow.openParagraph}>`);
    }
    this.write(isRaised && isVisible ? `<sup>${escapedForXhtml(text)}</sup>` : escapedForXhtml(text));
  }

  lineBreak(): void {
    if (this.flow.openParagraph) this.write('<br/>');
  }

  /** Makes the coming paragraph a heading. */
  heading(level: number): void {
    this.flow.nextParagraph = `h${Math.min(Math.max(Math.trunc(level) || 1, 1), 6)}`;
  }

  readonly endParagraph = (): void => {
    const { flow } = this;
    if (flow.openParagraph) this.write(`</${flow.openParagraph}>`);
    if (flow.afterParagraph) flow.markup.add(flow.afterParagraph.toString());
    flow.openParagraph = flow.afterParagraph = undefined;
    flow.nextParagraph = 'p';
  };

  /** A whole paragraph of plain text. */
  paragraph(text: string): void {
    const spent = this.budget.text;
    for (const [index, line] of text.split('\n').entries()) {
      if (index > 0) this.lineBreak();
      this.text(line);
    }
    // Blank lines write nothing, but a shared string of them would take time at each use.
    this.budget.spend(text.length - (this.budget.text - spent), 0);
    this.endParagraph();
  }

  block(tag: string, keepsEmpty = tag === 'td'): () => void {
    this.endParagraph();
    const { flow } = this;
    flow.blocks.push(tag);
    if (keepsEmpty) this.writeBlocks();
    return () => {
      this.endParagraph();
      flow.blocks.pop();
      if (flow.writtenBlocks <= flow.blocks.length) return;
      flow.writtenBlocks--;
      this.write(`</${tag}>`);
    };
  }

  /** Stands for the empty cells of a sheet's row from one column up to another. */
  emptyCells(from: number, to: number): void {
    if (to <= from || to > ALIGNED_COLUMNS) return;
    this.writeBlocks();
    this.write('<td></td>'.repeat(to - from));
  }

  image(alt: string | undefined): void {
    if (!alt?.trim()) return;
    const close = this.aside();
    this.budget.spend(alt.length, 0);
    this.write(`<img alt="${escapedForXhtml(alt)}"/>`);
    close();
  }

  /** A text box or note, whose anchor may be inside a word. It is put after the paragraph. */
  aside(): () => void {
    const finish = this.divert();
    return () => this.place(finish());
  }

  /** Content that the file stores once, with a count. The budget is asked before the copies are made. */
  repeated(times: number): () => void {
    const { text, markup } = this.budget;
    const finish = this.divert();
    return () => {
      const once = finish();
      if (!once) return;
      this.budget.spend((this.budget.text - text) * (times - 1), (this.budget.markup - markup) * (times - 1));
      this.place(once.repeat(times));
    };
  }

  /** Writes elsewhere until the returned function is called, which gives that markup. */
  divert(): () => string {
    const outer = this.flow;
    this.flow = new Flow();
    return () => {
      const markup = this.finish();
      this.flow = outer;
      return markup;
    };
  }

  place(markup: string): void {
    if (!markup) return;
    this.writeBlocks();
    if (this.flow.openParagraph) this.flow.afterParagraph ??= new MarkupBuffer();
    (this.flow.afterParagraph ?? this.flow.markup).add(markup);
  }

  finish(): string {
    this.endParagraph();
    return this.flow.markup.toString();
  }

  private writeBlocks(): void {
    const { flow } = this;
    while (flow.writtenBlocks < flow.blocks.length) this.write(`<${flow.blocks[flow.writtenBlocks++]}>`);
  }

  private write(markup: string): void {
    this.budget.spend(0, markup.length);
    this.flow.markup.add(markup);
  }
}
