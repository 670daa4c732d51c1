import type { Conversion } from '../conversion.js';
import { documentLanguageOf } from '../properties.js';
import { walkDefinitions, walkXml } from '../xml/walk.js';
import { DrawingVisitor } from './drawing.js';
import { Relationships } from './relationships.js';
import { isSetFlag } from './values.js';

const RUNNING_PLACEHOLDERS = new Set(['hdr', 'ftr', 'dt']);

export function readPptx(conversion: Conversion, main: string): string | null {
  const { archive } = conversion;
  const links = new Relationships(archive, main);
  const slides: (string | undefined)[] = [];
  let language: string | null = null;
  walkDefinitions(archive, main, {
    open(element) {
      if (element.name === 'p:sldId') slides.push(links.withId(element.get('r:id')));
      else if (element.name === 'a:defRPr') language ??= documentLanguageOf(element.get('lang'));
    },
  });
  for (const slide of slides) {
    if (!conversion.expects(slide, 'slide')) continue;
    const slideLinks = new Relationships(archive, slide);
    const endPage = conversion.page();
    if (!readSlide(conversion, slide, slideLinks, false)) continue;
    endPage();
    const notes = slideLinks.ofType('notesSlide');
    if (notes && conversion.expects(notes, 'notes page')) {
      readSlide(conversion, notes, new Relationships(archive, notes), true);
    }
  }
  return language;
}

/** Returns whether it is shown. Layouts and masters are never opened, so their prompts don't count. */
function readSlide(conversion: Conversion, path: string, links: Relationships, isNotes: boolean): boolean {
  const drawing = new DrawingVisitor(conversion, links);
  const close = conversion.part('section', isNotes);
  let isShown = true;
  let placeholder = '';
  walkXml(conversion.archive, path, {
    open(element) {
      const { name } = element;
      if (name === 'p:sld') {
        isShown = isSetFlag(element.get('show') ?? '1');
        if (!isShown) element.skip();
      } else if (name === 'p:sp' || name === 'p:graphicFrame' || name === 'p:pic') placeholder = '';
      else if (name === 'p:ph') placeholder = element.get('type') ?? '';
      else if (name === 'p:bg') element.skip();
      else if (name === 'p:txBody') {
        if (placeholder === 'sldNum' || (isNotes && RUNNING_PLACEHOLDERS.has(placeholder))) element.skip();
        else if (RUNNING_PLACEHOLDERS.has(placeholder)) element.onClose(conversion.part('footer', true));
      } else {
        if (name === 'a:p' && (placeholder === 'title' || placeholder === 'ctrTitle')) conversion.out.heading(1);
        drawing.open(element);
      }
    },
    text: (text, parent) => drawing.text(text, parent),
  });
  close();
  return isShown;
}
