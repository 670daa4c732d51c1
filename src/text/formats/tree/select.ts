import { selectAll } from 'css-select';
import { type AnyNode, type ChildNode, type Document, Element, isTag, type ParentNode } from 'domhandler';
import type { Warning } from '../../warning.js';
import { Panels } from '../html/layout/hiding.js';
import { SHOWN_AS } from '../html/snapshot-marks.js';
import { TagNames, Trait } from '../html/tokens/tags.js';
import type { Markup } from '../markup.js';
import { parseTree } from './parse-tree.js';
import { attachShadowRoots, setChildren } from './shadow-roots.js';
import { markupOfParts, startTagOf, writeNode } from './write-tree.js';

export interface Selectors {
  select?: string | undefined;
  exclude?: string | undefined;
}

const LINE_BREAK = `<br ${SHOWN_AS}="b"/>`;

const nothingSelected = (selector: keyof Selectors): Warning => ({ code: 'NOTHING_SELECTED', selector });

/** The part of a page that the selectors leave, with its declarative shadow roots in place. */
export function selectedMarkup(page: Markup, { select, exclude }: Selectors): { markup: Markup; warnings: Warning[] } {
  const tree = parseTree(page);
  if (!tree) {
    const markup = select ? { bytes: new Uint8Array(), contentType: 'text/plain' } : page;
    return { markup, warnings: [nothingSelected(select ? 'select' : 'exclude')] };
  }
  attachShadowRoots(tree);
  const panels = panelsIn(tree);
  const warnings: Warning[] = [];
  const find = (name: keyof Selectors, selector: string): Set<AnyNode> => {
    const found = new Set(selectAll<AnyNode, Element>(selector, tree, { quirksMode: tree['x-mode'] === 'quirks' }));
    if (found.size === 0) warnings.push(nothingSelected(name));
    return found;
  };
  const excluded = exclude ? find('exclude', exclude) : new Set<AnyNode>();
  const parents = new Set([...excluded].flatMap(({ parent }) => parent ?? []));
  const before = new Map([...parents].map((parent) => [parent, parent.children]));
  for (const parent of parents)
    setChildren(
      parent,
      parent.children.filter((child) => !excluded.has(child)),
    );
  const selected = select ? find('select', select) : undefined;
  // The words on either side of a block that is taken out must not run together.
  const tags = new TagNames();
  for (const [parent, children] of before)
    setChildren(
      parent,
      children.flatMap((child) => (excluded.has(child) ? gapFor(child, tags) : child)),
    );

  // The buttons that make them panels may be gone.
  for (const { attribs } of panels) attribs.role = 'tabpanel';

  const parts: string[] = [];
  if (selected) writeSelected(tree, selected, parts);
  else writeNode(tree, parts);
  return { markup: markupOfParts(parts), warnings };
}

function panelsIn(tree: Document): Element[] {
  const [panels, found] = [new Panels(), [] as Element[]];
  const visit = (node: AnyNode, isInMenu: boolean): void => {
    if (!isTag(node) || node.name === 'template') return;
    const element = { name: node.name, get: (attribute: string) => node.attribs[attribute] };
    if (panels.has(element)) found.push(node);
    if (!isInMenu) panels.observe(element);
    for (const child of node.children) visit(child, isInMenu || node.name === 'nav' || node.name === 'header');
  };
  for (const child of tree.children) visit(child, false);
  return found;
}

function gapFor(node: ChildNode, tags: TagNames): Element[] {
  if (!isTag(node)) return [];
  const shownAs = node.attribs[SHOWN_AS];
  const isBlock = shownAs?.includes('b') ?? (tags.get(node.name, 'html').traits & (Trait.Block | Trait.Box)) !== 0;
  return isBlock ? [new Element('br', { [SHOWN_AS]: 'b' })] : [];
}

/** Each match on a line of its own, inside its ancestors, so that what they hide stays hidden. */
function writeSelected(tree: Document, selected: Set<AnyNode>, parts: string[]): void {
  const ancestors = new Set<ParentNode>();
  for (const node of selected) {
    for (let { parent } = node; parent && !ancestors.has(parent); { parent } = parent) ancestors.add(parent);
  }
  const write = (node: AnyNode): void => {
    if (selected.has(node)) {
      writeNode(node, parts);
      parts.push(LINE_BREAK);
    } else if (isTag(node) && ancestors.has(node)) {
      parts.push(startTagOf(node, true));
      node.children.forEach(write);
      parts.push(`</${node.name}>`);
    }
  };
  tree.children.forEach(write);
}
