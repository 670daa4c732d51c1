import { WordwireError } from '../base/errors.js';
import type { CountFlags } from './count.js';
import { allWords, readAddresses } from './list-files.js';
import type { ManyPagesFlags } from './site.js';

/** `count` has two forms: one page, or with `--urls` a list, where every argument is a word. */
export async function countCommand(
  args: string[],
  flags: CountFlags & ManyPagesFlags & { urls?: string },
): Promise<void> {
  if (flags.urls !== undefined) {
    const uris = await readAddresses(flags.urls);
    return (await import('./site.js')).countMany({ uris }, await allWords(args, flags.words), flags);
  }
  const [target, ...words] = args;
  if (target === undefined)
    throw new WordwireError(
      'BAD_USER_INPUT',
      'Expected an address or a file to count, or --urls. See: wordwire count --help',
    );
  if (flags.strict) throw new WordwireError('BAD_USER_INPUT', '--strict is for a list of pages, with --urls.');
  return (await import('./count.js')).count(target, await allWords(words, flags.words), flags);
}
