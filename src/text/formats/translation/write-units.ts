import type { ConvertedDocument, ConvertedFormat } from '../converted-document.js';
import { UNIT_MARKS } from '../html/markup-facts.js';
import { DocumentBuilder } from '../office/document-builder.js';
import { escapedForXhtml } from '../office/markup-buffer.js';
import { documentLanguageOf } from '../office/properties.js';
import { withoutPluralSyntax } from './plurals.js';
import { type Piece, type Segment, sourceOf, type Unit, type UnitVisitor, withoutTags } from './units.js';

/** A file that has been recognised, and the way to go through its units. */
export interface UnitFile {
  format: ConvertedFormat;
  /** `lacks` is told of the parts that are left out. */
  read(visit: UnitVisitor, lacks: (what: string) => void): void;
}

/** A segment as it is counted: without tags, and once for each wording if it is a choice between plurals. */
export function wordingsOf({ pieces }: Pick<Segment, 'pieces'>, { isPlain }: Pick<Unit, 'isPlain'>): Piece[][] {
  if (isPlain) return [pieces];
  const [first] = pieces;
  const wordings =
    first && pieces.length === 1 ? withoutPluralSyntax(first.text).map((text) => [{ ...first, text }]) : [pieces];
  return wordings.map((some) => some.map((piece) => ({ ...piece, text: withoutTags(piece.text) })));
}

function spanOf(pieces: Piece[], state: Segment['state'], marks: string): string {
  const content = pieces.map(({ text, isProtected }) =>
    isProtected ? `<span class="notranslate">${escapedForXhtml(text)}</span>` : escapedForXhtml(text),
  );
  return `<span class="${state}"${marks}>${content.join('')}</span>`;
}

/** A line for each unit, in which each segment has its state as its class. */
export function documentOfUnits({ format, read }: UnitFile): ConvertedDocument {
  const builder = new DocumentBuilder();
  const { out, budget } = builder;
  const close = builder.part(undefined);
  let [language, targetLanguage]: (string | undefined)[] = [];
  const write: UnitVisitor = (unit) => {
    language ??= unit.language;
    targetLanguage ??= unit.targetLanguage;
    const spans = unit.segments.flatMap((segment) => {
      const source = sourceOf(segment);
      budget.spend(source.length, 0);
      // A memory that is counted as a job has no work that is done.
      const isDone = segment.state === 'translated' && format !== 'TMX';
      const marks = (isDone ? ` ${UNIT_MARKS.done}=""` : '') + (unit.isSegmented ? ` ${UNIT_MARKS.segment}=""` : '');
      return /\S/.test(source) ? wordingsOf(segment, unit).map((pieces) => spanOf(pieces, segment.state, marks)) : [];
    });
    if (spans.length === 0) return;
    const line = `<p>${spans.join(unit.segments.length > 1 ? ' ' : '</p><p>')}</p>`;
    budget.spend(0, line.length);
    out.place(line);
  };
  read(write, (what) => builder.lacks(what));
  close();
  const document = builder.result(format, { title: null, language: documentLanguageOf(language) });
  return { ...document, targetLanguage: documentLanguageOf(targetLanguage) };
}
