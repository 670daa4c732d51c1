import type { XmlElement } from '../xml/walk.js';

export function isSetFlag(value: string | undefined): boolean {
  return value === '1' || value === 'true' || value === 'on';
}

/** A property of Word's is on by being there, unless its value says otherwise. */
export function isToggledOn(element: XmlElement): boolean {
  return isSetFlag(element.get('w:val') ?? 'on');
}

/** Spreadsheets write characters that XML lacks as `_x000D_`. */
export function unescapedCellText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
