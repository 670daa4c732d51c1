import { badInput, messageOf } from '../../../base/errors.js';
import { onFirstUse } from '../../../base/lazy.js';

const cssSelect = onFirstUse<typeof import('css-select')>('css-select');

const MAX_SELECTOR_LENGTH = 1000;
/** css-select reads these as relative to something, which a browser does not. */
const DANGLING_COMBINATOR = /^\s*[>+~]|(?<!\\)[>+~,]\s*$/;

/** Refuses a bad selector before any page is fetched for it. */
export function checkSelector(name: string, selector: string): void {
  const refuse = (why: string): never => {
    throw badInput(`${name} is not a usable CSS selector: ${why}.`);
  };
  if (selector.length > MAX_SELECTOR_LENGTH) refuse(`it has more than ${MAX_SELECTOR_LENGTH} characters`);
  if (selector.trim() === '') refuse('it is empty');
  if (DANGLING_COMBINATOR.test(selector)) refuse('it starts or ends with a combinator');
  const { compile } = cssSelect();
  try {
    compile(selector);
  } catch (error) {
    refuse(messageOf(error).slice(0, 200).replace(/\.$/, ''));
  }
}
