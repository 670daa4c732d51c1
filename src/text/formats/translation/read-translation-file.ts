import type { ConvertedDocument, TranslationFormat } from '../converted-document.js';
import { DocumentBuilder } from '../office/document-builder.js';
import { documentLanguageOf } from '../office/properties.js';
import { walkXmlText } from '../office/xml/walk.js';
import { readSubtitles } from './read-subtitles.js';
import { TmxVisitor } from './read-tmx.js';
import { XliffVisitor } from './read-xliff.js';

export async function readTranslationFile(text: string, format: TranslationFormat): Promise<ConvertedDocument> {
  const builder = new DocumentBuilder();
  const close = builder.part(undefined);
  let language: string | undefined;
  if (format === 'PO') (await import('./read-po.js')).readPo(text, builder);
  else if (format === 'SRT' || format === 'VTT') readSubtitles(text, builder, format === 'VTT');
  else {
    const visitor = new (format === 'XLIFF' ? XliffVisitor : TmxVisitor)(builder);
    walkXmlText(text, format, visitor);
    ({ language } = visitor);
  }
  close();
  return builder.result(format, { title: null, language: documentLanguageOf(language) });
}
