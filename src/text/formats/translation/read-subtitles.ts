import type { ConvertedDocument } from '../converted-document.js';
import { DocumentBuilder } from '../office/document-builder.js';
import { withoutTags } from './units.js';

const TIMING = /^\s*[\d:.,]+\s*-->/;
/** Positions and styles of SubStation, times of karaoke, and ruby readings. */
const CODES = /\{\\[^{}]{0,200}\}|<\d[\d:.]{0,20}>|<rt[\s>.][^<]{0,200}/g;
const VTT_BLOCK = /^(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)/;

/** A line for each cue of SRT or WebVTT. */
export function readSubtitles(text: string, format: 'SRT' | 'VTT'): ConvertedDocument {
  const builder = new DocumentBuilder();
  const close = builder.part(undefined);
  const lines = text.split(/\r\n?|\n/);
  let isInCue = false;
  for (const [index, line] of lines.entries()) {
    const isAfterBlank = !lines[index - 1]?.trim();
    const isCueName = TIMING.test(lines[index + 1] ?? '') && (isAfterBlank || /^\s*\d+\s*$/.test(line));
    if (TIMING.test(line)) {
      builder.out.endParagraph();
      isInCue = true;
    } else if (format === 'VTT' && isAfterBlank && VTT_BLOCK.test(line)) isInCue = false;
    else if (isInCue && !isCueName) builder.out.text(`${withoutTags(line.replace(CODES, ''))} `);
  }
  close();
  return builder.result(format, { title: null, language: null });
}
