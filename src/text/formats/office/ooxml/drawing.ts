import type { Conversion } from '../conversion.js';
import { checkBound } from '../refusals.js';
import { walkXml, type XmlElement, type XmlVisitor } from '../xml/walk.js';
import type { Relationships } from './relationships.js';
import { isSetFlag } from './values.js';

/** The parts of an equation that stand apart from their neighbours. */
const MATH_ARGUMENTS = new Set(['m:oMath', 'm:e', 'm:num', 'm:den', 'm:sub', 'm:sup', 'm:deg', 'm:fName', 'm:lim']);

const CHART_LABEL = /^(?:c:v|cx:v|cx:pt)$/;

/** DrawingML, which all three formats share: shapes, tables, pictures, SmartArt and charts. */
export class DrawingVisitor implements XmlVisitor {
  private isRaised = false;

  /** Without `links`, it leads to no further part, so parts can't form a loop. */
  constructor(
    private readonly conversion: Conversion,
    private readonly links?: Relationships,
  ) {}

  open(element: XmlElement): void {
    const { conversion } = this;
    const { out } = conversion;
    switch (element.name) {
      case 'a:p':
        element.onClose(out.endParagraph);
        break;
      case 'a:r':
        element.onClose(() => (this.isRaised = false));
        break;
      case 'a:rPr':
        this.isRaised = element.above(1) === 'a:r' && Number.parseInt(element.get('baseline') ?? '', 10) > 0;
        break;
      case 'a:br':
        out.lineBreak();
        break;
      case 'a:tbl':
        element.onClose(out.block('table'));
        break;
      case 'a:tr':
        element.onClose(out.block('tr'));
        break;
      case 'a:tc':
        if (isSetFlag(element.get('hMerge')) || isSetFlag(element.get('vMerge'))) element.skip();
        else element.onClose(out.block('td'));
        break;
      case 'wp:docPr':
      case 'p:cNvPr':
      case 'xdr:cNvPr':
        if (isSetFlag(element.get('hidden'))) element.skip(element.name === 'wp:docPr' ? 1 : 2);
        else out.image(element.get('descr'));
        break;
      case 'a:blip':
      case 'v:imagedata':
        conversion.pictures++;
        break;
      case 'o:OLEObject':
      case 'p:oleObj':
      case 'x:oleObject':
        conversion.lacks('an embedded object');
        break;
      case 'dgm:relIds':
        this.follow(element.get('r:dm'), 'SmartArt');
        break;
      case 'c:chart':
      case 'cx:chart':
        this.follow(element.get('r:id'), 'chart');
        break;
      default:
        if (!MATH_ARGUMENTS.has(element.name)) break;
        out.text(' ');
        element.onClose(() => out.text(' '));
    }
  }

  text(text: string, parent: string): void {
    if (parent === 'a:t' || parent === 'm:t') this.conversion.out.text(text, this.isRaised);
  }

  private follow(id: string | undefined, kind: string): void {
    const { conversion, links } = this;
    const path = links?.withId(id);
    if (!links || !conversion.expects(path, kind)) return;
    const close = conversion.out.aside();
    walkXml(conversion.archive, path, graphicVisitor(conversion));
    close();
  }
}

/** Each series of a chart repeats the categories, so a label counts once. */
function graphicVisitor(conversion: Conversion): XmlVisitor {
  const drawing = new DrawingVisitor(conversion);
  const labels = new Set<string>();
  let label = '';
  const endLabel = (): void => {
    if (!labels.has(label)) conversion.out.paragraph(label);
    checkBound('definitions', labels.add(label).size);
    label = '';
  };
  return {
    open(element) {
      if (['c:numRef', 'c:numLit', 'c:extLst', 'cx:numDim', 'a:fld'].includes(element.name)) element.skip();
      else if (CHART_LABEL.test(element.name)) element.onClose(endLabel);
      else drawing.open(element);
    },
    text(text, parent) {
      if (CHART_LABEL.test(parent)) label += text;
      else drawing.text(text, parent);
      checkBound('text', label.length);
    },
  };
}
