import type { StartTag } from './tokens/start-tag.js';
import { type Tag, Trait } from './tokens/tags.js';

/*
 * Stored format. A rendered page is kept as XHTML, since scripts build trees that HTML's parser would rearrange. Its
 * root has SNAPSHOT_MARK, its only line breaks are those that are shown, and each element's SHOWN_AS holds what the
 * stylesheets made of it:
 *
 *   n  not shown    b  a block    s  set apart within its line    v  invisible, though its children may not be
 */
export const SNAPSHOT_MARK = 'data-wordwire-snapshot';
export const SHOWN_AS = 'data-ww';
export const SNAPSHOT_TYPE = 'application/xhtml+xml; charset=utf-8';

const TRAITS: Readonly<Record<string, number>> = {
  n: Trait.NotShown,
  b: Trait.Block,
  s: Trait.Box,
  v: Trait.NoBareText,
};

/** The tag as the browser showed this element. */
export function asShown(tag: Tag, token: StartTag): Tag {
  // A frame's document is put inside it.
  const dropped = tag.name === 'iframe' ? Trait.ContentNotShown : tag.namespace === 'html' ? Trait.Block : 0;
  let traits = tag.traits & ~dropped;
  for (const letter of token.get(SHOWN_AS) ?? '') traits |= TRAITS[letter] ?? 0;
  return traits === tag.traits ? tag : { ...tag, traits };
}
