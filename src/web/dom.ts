import { plural } from '../base/plural.js';

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`Expected an element with the id ${id}`);
  return found as Kind;
}

export const input = (id: string): HTMLInputElement => byId(id);

/** Strings become text nodes, so nothing from a counted page is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
}

export const numeral = (count: number): string => count.toLocaleString('en');

export const counted = (count: number, noun: string): string => plural(count, noun, numeral(count));
