import { spacedWordsIn } from '../../analysis/spaced-words.js';
import type { StartTag } from './tokens/start-tag.js';

const TRANSLATED = ['alt', 'title', 'placeholder', 'aria-label'];
/** Their `title` names a stylesheet or a feed, and no reader sees it. */
const UNSEEN = new Set(['link', 'script', 'style']);
const BUTTON_TYPE = /^(?:submit|reset|button)$/i;

function textsOf(token: StartTag): (string | undefined)[] {
  if (token.name === 'meta') return token.get('name')?.toLowerCase() === 'description' ? [token.get('content')] : [];
  if (UNSEEN.has(token.name)) return [];
  const isButton = token.name === 'input' && BUTTON_TYPE.test(token.get('type') ?? '');
  return (isButton ? [...TRANSLATED, 'value'] : TRANSLATED).map((name) => token.get(name));
}

/** The spaced words of a tag that a translator is paid for, although they are not in the page's text. */
export function attributeWordsOf(token: StartTag): number {
  let words = 0;
  for (const text of textsOf(token)) if (text) words += spacedWordsIn(text.replace(/\s+/g, ' '));
  return words;
}
