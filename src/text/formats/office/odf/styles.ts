import { InheritedStyles } from '../inherited-styles.js';
import { documentLanguageOf } from '../properties.js';
import { checkBound } from '../refusals.js';
import type { XmlElement } from '../xml/walk.js';

interface OdfStyle {
  parent?: string;
  isHidden?: boolean;
  isRaised?: boolean;
  masterPage?: string;
  showsFooter?: boolean;
}

/** What styles say about whether text is shown, and on which kind of page. Keys are a family and a name. */
export class OdfStyles extends InheritedStyles<OdfStyle> {
  language: string | null = null;
  /** The master page that follows each. */
  readonly nextPages = new Map<string, string | undefined>();
  private current: OdfStyle = {};
  private count = 0;

  observe(element: XmlElement): void {
    const { name } = element;
    if (name === 'style:style') {
      checkBound('definitions', ++this.count);
      const family = element.get('style:family');
      const parent = element.get('style:parent-style-name');
      this.current = this.define(`${family} ${element.get('style:name')}`, {
        parent: parent && `${family} ${parent}`,
        masterPage: element.get('style:master-page-name'),
      });
    } else if (name === 'style:master-page') {
      checkBound('definitions', ++this.count);
      this.nextPages.set(element.get('style:name') ?? '', element.get('style:next-style-name'));
    } else if (element.above(1) === 'style:style') this.readProperties(element);
    else if (name === 'style:text-properties' && element.above(1) === 'style:default-style') {
      const subtags = [element.get('fo:language'), element.get('fo:country')];
      this.language ??= documentLanguageOf(subtags.filter((subtag) => subtag && subtag !== 'none').join('-'));
    }
  }

  private readProperties(element: XmlElement): void {
    const shown = element.get('text:display') ?? element.get('table:display') ?? element.get('presentation:visibility');
    if (shown) this.current.isHidden = shown === 'none' || shown === 'false' || shown === 'hidden';
    const position = element.get('style:text-position');
    if (position) this.current.isRaised = position.startsWith('super') || Number.parseFloat(position) > 0;
    const footer = element.get('presentation:display-footer');
    if (footer) this.current.showsFooter = footer === 'true';
  }
}
