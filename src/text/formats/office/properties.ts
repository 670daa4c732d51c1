import { walkDefinitions } from './xml/walk.js';
import type { ZipArchive } from './zip/archive.js';

const MAX_LENGTH = 2000;
const LANGUAGE_TAG = /^[a-z]{2,3}(?:-[a-z\d]{1,8}){0,6}$/i;
const NO_LANGUAGE = /^(?:und|zxx)/i;

export interface DocumentProperties {
  title: string | null;
  language: string | null;
}

export function documentLanguageOf(written: string | undefined): string | null {
  const tag = written?.trim().replaceAll('_', '-') ?? '';
  return LANGUAGE_TAG.test(tag) && !NO_LANGUAGE.test(tag) ? tag : null;
}

/** The first Dublin Core title and language, which all three families of formats use. */
export function readProperties(archive: ZipArchive, path: string | undefined): DocumentProperties {
  const values = new Map<string, string>();
  if (path && archive.has(path)) {
    walkDefinitions(archive, path, {
      open(element) {
        if (values.has(element.name)) element.skip();
      },
      text(text, parent) {
        if (parent !== 'dc:title' && parent !== 'dc:language') return;
        const value = values.get(parent) ?? '';
        if (value.length < MAX_LENGTH) values.set(parent, (value + text).slice(0, MAX_LENGTH));
      },
    });
  }
  const title = values.get('dc:title')?.replace(/[\s\p{Cc}]+/gu, ' ');
  return { title: title?.trim() || null, language: documentLanguageOf(values.get('dc:language')) };
}
