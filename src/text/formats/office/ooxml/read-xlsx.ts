import type { Conversion } from '../conversion.js';
import { walkDefinitions, walkXml } from '../xml/walk.js';
import { DrawingVisitor } from './drawing.js';
import { MergedCells } from './merged-cells.js';
import { Relationships } from './relationships.js';
import { isSetFlag } from './values.js';
import { readCellFormats, readSharedStrings } from './workbook-tables.js';
import { WorksheetVisitor } from './worksheet.js';

/** Returns no language, as a workbook's content declares none. */
export function readXlsx(conversion: Conversion, main: string): string | null {
  const { archive } = conversion;
  const links = new Relationships(archive, main);
  const sheets: (string | undefined)[] = [];
  let is1904 = false;
  walkDefinitions(archive, main, {
    open(element) {
      if (element.name === 'x:workbookPr') is1904 = isSetFlag(element.get('date1904'));
      else if (element.name === 'x:sheet' && (element.get('state') ?? 'visible') === 'visible') {
        sheets.push(links.withId(element.get('r:id')));
      }
    },
  });
  const stringsPath = links.ofType('sharedStrings');
  const strings = stringsPath && archive.has(stringsPath) ? readSharedStrings(archive, stringsPath) : [];
  const stylesPath = links.ofType('styles');
  const hasStyles = stylesPath && conversion.expects(stylesPath, 'number formats in');
  const formats = hasStyles ? readCellFormats(archive, stylesPath, is1904) : [];

  for (const sheet of sheets) {
    if (!conversion.expects(sheet, 'sheet')) continue;
    const close = conversion.part('section');
    const visitor = new WorksheetVisitor(conversion, strings, formats, new MergedCells(archive, sheet));
    walkXml(archive, sheet, visitor);
    // A sheet may have a link for every cell, so they are read only if they are needed.
    let sheetLinks: Relationships | undefined;
    for (const id of visitor.drawingIds) {
      sheetLinks ??= new Relationships(archive, sheet);
      const path = sheetLinks.withId(id);
      if (!conversion.expects(path, 'drawing')) continue;
      walkXml(archive, path, new DrawingVisitor(conversion, new Relationships(archive, path)));
    }
    close();
  }
  return null;
}
