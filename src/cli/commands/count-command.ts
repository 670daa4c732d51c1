import { badInput } from '../../base/errors.js';
import { allWords, readAddresses } from '../list-files.js';
import { filesIn, isFolder } from '../local-files.js';
import type { CountFlags } from './count.js';
import type { ManyPagesFlags } from './site.js';

/** `count` takes one page or, with `--urls` or `--files`, many, and then every argument is a word. */
export async function countCommand(
  args: string[],
  flags: CountFlags & ManyPagesFlags & { urls?: string; files?: string[] },
): Promise<void> {
  if (flags.urls !== undefined || flags.files) {
    const what = flags.files ? { files: await filesIn(flags.files) } : { uris: await readAddresses(flags.urls ?? '') };
    return (await import('./site.js')).countMany(what, await allWords(args, flags.words), flags);
  }
  const [target, ...typed] = args;
  if (target === undefined)
    throw badInput('Expected an address or a file to count, or --urls or --files. See: wordwire count --help');
  if (isFolder(target))
    throw badInput(`${target} is a directory. To count the files in it: wordwire count --files ${target}`);
  if (flags.strict) throw badInput('--strict works only with --urls or --files.');
  const words = await allWords(typed, flags.words);
  if (flags.against || flags.collocates) return (await import('./compare.js')).compare(target, words, flags);
  return (await import('./count.js')).count(target, words, flags);
}
