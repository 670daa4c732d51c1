import { checkBound } from '../refusals.js';
import type { XmlElement } from '../xml/walk.js';

const MAX_CODE_LENGTH = 2000;
const PROMPT = /^\s*MACROBUTTON\s+\S+\s+(.*)/s;

interface Field {
  isInCode: boolean;
  code: string;
  /** Of a drop-down. */
  entries: string[];
  choice?: number;
}

/** The fields that are open in a story. What most of them show is written after their code. */
export class WordFields {
  isInCode = false;
  private readonly open: Field[] = [];

  /** At a field's end, gives what it shows if that is in its settings or code. */
  mark(type: string | undefined): string {
    const field = this.open.at(-1);
    if (type === 'begin') checkBound('depth', this.open.push({ isInCode: true, code: '', entries: [] }));
    else if (type !== 'separate') this.open.pop();
    else if (field) field.isInCode = false;
    this.isInCode = this.open.some(({ isInCode }) => isInCode);
    if (type !== 'end' || !field) return '';
    return field.entries[field.choice ?? 0] ?? ((field.isInCode && PROMPT.exec(field.code)?.[1]) || '');
  }

  addCode(text: string): void {
    const field = this.open.at(-1);
    if (field && field.code.length < MAX_CODE_LENGTH) field.code += text;
  }

  /** For each child of a `w:ddList`. */
  readDropDown(element: XmlElement): void {
    const [field, value = ''] = [this.open.at(-1), element.get('w:val')];
    if (!field) return;
    if (element.name === 'w:listEntry') checkBound('definitions', field.entries.push(value));
    else if (element.name === 'w:result') field.choice = Number(value);
    else field.choice ??= Number(value);
  }
}
