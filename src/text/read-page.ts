import { labelToName, legacyHookDecode } from '@exodus/bytes/encoding.js';
import { Parser } from 'htmlparser2';
import { declaredTypeOf, syntaxOf } from './media-type.js';
import { tabulate } from './tabulate.js';
import type { Warning } from './warning.js';
import type { WordTable } from './word-table.js';

export type { Warning };

/** Raise this whenever the same bytes could give other counts: stored tables are then counted again. */
export const RULES_VERSION: number = 1;

export interface Reading {
  title: string | null;
  /** The title on a line of its own, then the body. */
  text: string;
  /** The name that the Encoding Standard gives it. */
  encoding: string;
  warnings: Warning[];
  /** Where an immediate meta refresh leads. It may be relative to the page's address. */
  refresh: string | null;
  declaredLanguage: string | null;
  table: WordTable;
}

export function readPage(bytes: Uint8Array, contentType: string | undefined): Reading {
  const { essence, charset } = declaredTypeOf(contentType);
  const encoding = labelToName(charset ?? '') ?? 'UTF-8';
  let text = legacyHookDecode(bytes, encoding);
  if (syntaxOf(essence ?? 'text/html') !== 'plain') {
    const html = text;
    let hidden = false;
    text = '';
    const tag = (name: string, opens: boolean) => {
      hidden = opens && /^(script|style)$/.test(name);
      if (!/^(a|b|i|em|span|strong)$/.test(name)) text += '\n';
    };
    new Parser({
      onopentagname: (name) => tag(name, true),
      onclosetag: (name) => tag(name, false),
      ontext: (data) => {
        if (!hidden) text += data.replace(/\s+/g, ' ');
      },
    }).end(html);
    text = text.replace(/\s*\n\s*/g, '\n').trim();
  }
  return { title: null, text, encoding, warnings: [], refresh: null, declaredLanguage: null, table: tabulate(text) };
}
