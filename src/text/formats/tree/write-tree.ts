import { type AnyNode, type Element, hasChildren, isTag, isText } from 'domhandler';
import { escapeAttribute, escapeText } from 'entities/escape';
import { SNAPSHOT_TYPE } from '../html/snapshot-marks.js';
import type { Markup } from '../markup.js';

const WITHOUT_CONTENT = new Set(['script', 'style', 'template', 'noscript']);
const PLAIN_NAME = /^[a-z][\w:.-]*$/i;
/** What decides whether and how an element's content is shown. */
const DISPLAY_ATTRIBUTE =
  /^(?:hidden|style|popover|open|id|role|lang|xml:lang|xmlns|data-ww(?:-\w+)?|data-wordwire-snapshot)$/;

export function startTagOf({ name, attribs }: Element, isDisplayOnly = false): string {
  const names = Object.keys(attribs).filter((key) => (isDisplayOnly ? DISPLAY_ATTRIBUTE : PLAIN_NAME).test(key));
  return `<${name}${names.map((key) => ` ${key}="${escapeAttribute(attribs[key] ?? '')}"`).join('')}>`;
}

/** Adds a node to `parts` as XML, in which elements nest as they are written. */
export function writeNode(node: AnyNode, parts: string[]): void {
  if (isText(node)) parts.push(escapeText(node.data));
  if (!hasChildren(node)) return;
  if (isTag(node)) parts.push(startTagOf(node));
  if (!isTag(node) || !WITHOUT_CONTENT.has(node.name)) for (const child of node.children) writeNode(child, parts);
  if (isTag(node)) parts.push(`</${node.name}>`);
}

export const markupOfParts = (parts: string[]): Markup => ({
  bytes: Buffer.from(parts.join('')),
  contentType: SNAPSHOT_TYPE,
});
