import type { CountingServices } from '../api/services.js';
import { WordwireError } from '../base/errors.js';
import { labelOf } from '../base/upload-address.js';
import { pageRequestOf } from '../pages/input.js';
import type { PageDetails } from '../pages/page-details.js';
import { unlimitedRequester } from '../pages/requester.js';
import type { ViewArguments } from '../pages/view.js';
import { addressOfFile, addressOfTarget, filesIn, isFolder, UnreadableFile } from './local-files.js';
import { remarkOnWarnings } from './output.js';

/** The pages, files or folders that a text is compared with. Each has to be there, and says what is doubtful about it. */
export async function openOthers(
  targets: readonly string[],
  view: ViewArguments,
  services: CountingServices,
): Promise<PageDetails[]> {
  const others: PageDetails[] = [];
  for (const target of targets) {
    const uris = isFolder(target)
      ? (await filesIn([target])).map((path) => addressOfFile(path, services))
      : [addressOfTarget(target, services)];
    for (const uri of uris) {
      const opening = services.engine.open(pageRequestOf({ ...view, uri }), unlimitedRequester());
      const other = await opening.catch((error: unknown) => {
        if (!(error instanceof WordwireError) || error instanceof UnreadableFile) throw error;
        throw new WordwireError(error.code, `${labelOf(uri)}: ${error.message}`);
      });
      others.push(other);
    }
  }
  remarkOnWarnings(others.flatMap((page) => page.namedWarnings()));
  return others;
}
