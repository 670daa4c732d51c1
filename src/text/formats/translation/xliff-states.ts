import type { XmlElement } from '../office/xml/walk.js';

/** The states of XLIFF 1.2 and 2, and those of Trados and memoQ, in which a translator has confirmed a segment. */
const CONFIRMED =
  /^(?:translated|final|signed-off|reviewed|Translated|ApprovedTranslation|ApprovedSignOff|ManuallyConfirmed|Reviewer\dConfirmed|Proofread)$/;
const SUGGESTED = /^(?:fuzzy-match|mt-suggestion|tm-suggestion|leveraged-mt|rejected-)/;
const IS_SET = /^(?:true|yes|locked|[1-9])/;

/** What a file says of a segment. Without a word on it, `isConfirmed` is undefined. */
export interface Marks {
  isLocked?: boolean;
  isConfirmed?: boolean | undefined;
}

/** Adds what a unit, a segment, a target or Trados's `seg` says. */
export function withMarksOf(element: XmlElement, outer: Marks): Marks {
  const isSet = (name: string): boolean => IS_SET.test(element.get(name) ?? '');
  const isLocked = outer.isLocked || isSet('locked') || isSet('mq:locked') || isSet('m:locked');
  // A tool's own state is surer than the standard one beside it.
  const ofTool = element.name === 'seg' ? (element.get('conf') ?? '') : element.get('mq:status');
  if (ofTool !== undefined) return { isLocked, isConfirmed: CONFIRMED.test(ofTool) };
  if (element.get('m:confirmed')) return { isLocked, isConfirmed: isSet('m:confirmed') };
  if (isSet('approved') || outer.isConfirmed) return { isLocked, isConfirmed: true };
  const state = element.get('state');
  if (state && !state.startsWith('x-')) return { isLocked, isConfirmed: CONFIRMED.test(state) };
  const isDraft = element.get('approved') === 'no' || SUGGESTED.test(element.get('state-qualifier') ?? '');
  return { isLocked, isConfirmed: isDraft ? false : outer.isConfirmed };
}
