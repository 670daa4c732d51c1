import type { CountingServices } from '../api/services.js';
import { namedError } from '../base/errors.js';
import { labelOf } from '../base/upload-address.js';
import { type Memory, openMemory } from '../pages/corpus/find-bands.js';
import { pageRequestOf } from '../pages/input.js';
import type { PageDetails } from '../pages/page-details.js';
import { unlimitedRequester } from '../pages/requester.js';
import type { ViewArguments } from '../pages/view.js';
import { addressOfFile, addressOfTarget, filesIn, isFolder, UnreadableFile } from './local-files.js';
import { remarkOnWarnings } from './output.js';

async function addressesOf(targets: readonly string[], services: CountingServices): Promise<string[]> {
  const uris: string[] = [];
  for (const target of targets) {
    if (isFolder(target)) for (const path of await filesIn([target])) uris.push(addressOfFile(path, services));
    else uris.push(addressOfTarget(target, services));
  }
  return uris;
}

function openOther(uri: string, view: ViewArguments, { engine }: CountingServices): Promise<PageDetails> {
  return engine.open(pageRequestOf({ ...view, uri }), unlimitedRequester()).catch((error: unknown) => {
    throw error instanceof UnreadableFile ? error : namedError(labelOf(uri), error);
  });
}

/** The pages, files or folders that a text is compared with. Each has to be there, and says what is doubtful about it. */
export async function openOthers(
  targets: readonly string[],
  view: ViewArguments,
  services: CountingServices,
): Promise<PageDetails[]> {
  const others: PageDetails[] = [];
  for (const uri of await addressesOf(targets, services)) others.push(await openOther(uri, view, services));
  remarkOnWarnings(others.flatMap((page) => page.namedWarnings()));
  return others;
}

/** The same for memories. */
export async function openMemories(targets: readonly string[], services: CountingServices): Promise<Memory[]> {
  const memories: Memory[] = [];
  for (const uri of await addressesOf(targets, services))
    memories.push(await openMemory(uri, services.uploadTier, () => openOther(uri, {}, services)));
  remarkOnWarnings(memories.flatMap(({ warnings }) => warnings));
  return memories;
}
