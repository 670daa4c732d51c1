import type { ConvertedDocument } from '../converted-document.js';
import type { Conversion } from './conversion.js';
import { walkDefinitions, walkXml } from './xml/walk.js';

export const IDML_MAP = 'designmap.xml';

const NOT_SHOWN = /^(?:Note|HiddenText|Properties)$/;
const LINE_BREAK = /[\u2028\u2029]/g;

/** The stories of an InDesign file, in the order in which it lists them. */
export function readIdml(conversion: Conversion): ConvertedDocument {
  const { archive, out } = conversion;
  const stories = new Set<string | undefined>();
  walkDefinitions(archive, IDML_MAP, {
    open: (element) => element.name === 'Story' && stories.add(element.get('src')),
  });
  for (const path of stories) {
    if (!conversion.expects(path, 'story')) continue;
    const close = conversion.part(undefined);
    walkXml(archive, path, {
      open(element) {
        const { name } = element;
        if (NOT_SHOWN.test(name) || element.get('ChangeType') === 'DeletedText') element.skip();
        else if (name === 'Br') out.endParagraph();
        else if (name === 'Footnote') element.onClose(out.aside());
        else if (name === 'Cell') element.onClose(out.block('div'));
        else if (name === 'ParagraphStyleRange' && element.above(1) === 'Story') element.onClose(out.endParagraph);
      },
      text: (text, parent) => parent === 'Content' && out.text(text.replace(LINE_BREAK, ' ').replaceAll('\ufeff', '')),
    });
    close();
  }
  return conversion.result('IDML', { title: null, language: null });
}
