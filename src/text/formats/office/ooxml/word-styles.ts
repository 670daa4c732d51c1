import type { Conversion } from '../conversion.js';
import { InheritedStyles } from '../inherited-styles.js';
import { documentLanguageOf } from '../properties.js';
import { walkDefinitions, type XmlElement } from '../xml/walk.js';
import { isToggledOn } from './values.js';

interface WordStyle {
  parent?: string;
  isHidden?: boolean;
  isRaised?: boolean | undefined;
  /** 0 for body text. */
  heading?: number;
}

export class WordStyles extends InheritedStyles<WordStyle> {
  language: string | null = null;
}

/** Outline levels count from 0, and 9 means body text. */
export function headingOfOutline(value: string | undefined): number {
  return Number(value) < 9 ? Number(value) + 1 : 0;
}

/** Undefined for a property that does not say. */
export function isRaisedBy(property: XmlElement): boolean | undefined {
  if (property.name === 'w:vertAlign') return property.get('w:val') === 'superscript';
  return (property.name === 'w:position' && Number.parseFloat(property.get('w:val') ?? '') > 0) || undefined;
}

export function readWordStyles({ archive }: Conversion, path: string | undefined): WordStyles {
  const styles = new WordStyles();
  if (!path || !archive.has(path)) return styles;
  let style: WordStyle = {};
  walkDefinitions(archive, path, {
    open(element) {
      const { name } = element;
      const value = element.get('w:val');
      if (name === 'w:style') style = styles.define(element.get('w:styleId') ?? '', {});
      else if (name === 'w:basedOn') style.parent = value;
      else if (name === 'w:vanish') style.isHidden = isToggledOn(element);
      else if (name === 'w:vertAlign' || name === 'w:position') style.isRaised = isRaisedBy(element) ?? style.isRaised;
      else if (name === 'w:outlineLvl') style.heading = headingOfOutline(value);
      else if (name === 'w:lang' && element.above(2) === 'w:rPrDefault') styles.language = documentLanguageOf(value);
      else if (name === 'w:rPrChange' || name === 'w:pPrChange' || name === 'w:tblStylePr') element.skip();
      else if (name === 'w:name') {
        // Ids are translated, but the names of built-in styles are not.
        const found = /^(?:title|heading ([1-9]))$/i.exec(value ?? '');
        if (found) style.heading = Number(found[1] ?? 1);
      }
    },
  });
  return styles;
}
