import { type ChildNode, type Element, hasChildren, isTag, isText, type ParentNode } from 'domhandler';

const isShadowRoot = (node: ChildNode): node is Element =>
  isTag(node) && node.name === 'template' && /^(?:open|closed)$/i.test(node.attribs.shadowrootmode ?? '');

export function setChildren(parent: ParentNode, children: ChildNode[]): void {
  parent.children = children;
  for (const [index, child] of children.entries()) {
    child.parent = parent;
    child.prev = children[index - 1] ?? null;
    child.next = children[index + 1] ?? null;
  }
}

/** Puts each declarative shadow root in the place of its host's children, and those into its slots. */
export function attachShadowRoots(parent: ParentNode): void {
  const root = parent.children.find(isShadowRoot);
  if (root) {
    const bySlot = new Map<string, ChildNode[]>();
    for (const child of parent.children) {
      if (child === root || !(isTag(child) || isText(child))) continue;
      const name = (isTag(child) && child.attribs.slot) || '';
      if (!bySlot.get(name)?.push(child)) bySlot.set(name, [child]);
    }
    // A template's content is a fragment inside it.
    setChildren(
      parent,
      root.children.flatMap((child) => (hasChildren(child) && !isTag(child) ? child.children : child)),
    );
    fillSlots(parent, bySlot);
  }
  for (const child of parent.children) if (isTag(child)) attachShadowRoots(child);
}

/** Only the first slot of a name is filled, and one that is not keeps its own content. */
function fillSlots(parent: ParentNode, bySlot: Map<string, ChildNode[]>): void {
  for (const child of parent.children) {
    if (!isTag(child) || child.name === 'template') continue;
    const name = child.attribs.name ?? '';
    const assigned = child.name === 'slot' ? bySlot.get(name) : undefined;
    if (!assigned) fillSlots(child, bySlot);
    else if (bySlot.delete(name)) setChildren(child, assigned);
  }
}
