import { type Conversion, PAGE_NUMBER_MARK, writeSheetMargin } from '../conversion.js';
import { checkBound } from '../refusals.js';
import { walkXml, type XmlVisitor } from '../xml/walk.js';
import { OdfContent } from './content.js';
import type { OdfStyles } from './styles.js';

const MARGIN = /^(?:style|loext):(header|footer)(?:-left|-first)?$/;
const FIELD = /^text:(?:sheet-name|page-number|page-count|date|time|title|file-name)$/;

/** Reads the headers and footers of the master pages that the content uses, and of those that follow them. */
export function readOdfMargins(conversion: Conversion, styles: OdfStyles, pages: Set<string>, isSheet: boolean): void {
  for (const page of pages) pages.add(styles.nextPages.get(page) ?? page);
  let content: XmlVisitor | undefined;
  walkXml(conversion.archive, 'styles.xml', {
    open(element) {
      if (content) return content.open(element);
      if (element.name === 'office:styles') return element.skip();
      if (element.name === 'style:master-page' && !pages.has(element.get('style:name') ?? '')) return element.skip();
      const tag = MARGIN.exec(element.name)?.[1];
      // This part's automatic styles reuse the names of the content's, so they are defined again.
      if (!tag) return styles.observe(element);
      if (element.get('style:display') === 'false') return element.skip();
      const lines: string[] = [];
      content = isSheet ? sheetMarginVisitor(lines) : new OdfContent(conversion, styles);
      element.onClose(isSheet ? () => writeSheetMargin(conversion, tag, lines) : conversion.part(tag, true));
      element.onClose(() => {
        content = undefined;
      });
    },
    text: (text, parent) => content?.text?.(text, parent),
  });
}

/** The fields here hold stand-ins such as "???", as they are only filled in for printing. */
function sheetMarginVisitor(lines: string[]): XmlVisitor {
  let line = '';
  let length = 0;
  const add = (text: string): void => {
    line += text;
    length += text.length;
    checkBound('text', length);
  };
  const endLine = (): void => {
    checkBound('definitions', lines.push(line));
    line = '';
  };
  return {
    open(element) {
      const { name } = element;
      if (name === 'text:p') element.onClose(endLine);
      else if (name === 'text:page-number') add(PAGE_NUMBER_MARK);
      else if (name === 'text:s' || name === 'text:tab' || name === 'text:line-break') add(' ');
      if (FIELD.test(name)) element.skip();
    },
    text: add,
  };
}
