import type { XmlElement } from '../office/xml/walk.js';

/** Their content is the markup of the original file, but for a `sub` inside them. */
export const INLINE_CODES = /^(?:bpt|ept|it|ph|ut)$/;

const BREAK_TYPE = /^(?:lb|pb|x-tab|x-br|xlf:[lp]b|\s+)$/;
/** A line break or a tab, as HTML, Word, InDesign, memoQ and programs write it. */
const BREAK_CODE = /(?:<|&lt;)\/?(?:\w+:)?(?:br|p|li|tab|cr|line-break|ch)\b|\\[nrt]|^\s+$/i;
const MAX_CODE_LENGTH = 2000;

/** Whether the markup that a code stands for separates words. */
export const isBreakCode = (code: string): boolean => BREAK_CODE.test(code.slice(0, MAX_CODE_LENGTH));

/** The same, by a code's attributes. */
export const isBreak = (element: XmlElement): boolean =>
  ['ctype', 'type', 'subType'].some((name) => BREAK_TYPE.test(element.get(name) ?? '')) ||
  ['equiv', 'equiv-text', 'disp'].some((name) => isBreakCode(element.get(name) ?? ''));
