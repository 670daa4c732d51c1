import DataLoader from 'dataloader';
import { type Logger, warnOf } from '../../base/log.js';
import { STEPS_PER_TURN } from '../../base/main-thread.js';
import type { AddressGuard } from '../../net/fetch/network/address-guard.js';
import { openRecord, type Page } from '../page.js';
import { LARGE_BODY_BYTES } from '../page-body.js';
import type { PageHead } from '../page-head.js';
import type { Requester } from '../requester.js';
import type { DocumentStore, UnreadRecord } from './stores.js';

const MAX_BATCH = 100;

/** Batches the keys of one tick, and shares a read with whoever asks while it is under way. */
function sharedReads<T>(read: (uris: readonly string[]) => Promise<T[]>): DataLoader<string, T> {
  const loader: DataLoader<string, T> = new DataLoader(
    (uris) =>
      read(uris).finally(() => {
        for (const uri of uris) loader.clear(uri);
      }),
    { maxBatchSize: MAX_BATCH },
  );
  return loader;
}

/** The document store as the other tiers need it: batched and checked, with any failure as a miss. */
export class DocumentTier {
  private readonly pages = sharedReads((uris) => this.readRecords(uris, LARGE_BODY_BYTES));
  private readonly largePages = sharedReads(async (uris) => (await this.readRecords(uris)) as (Page | undefined)[]);
  private readonly heads = sharedReads(async (uris) => {
    const heads = await this.store?.readHeads(uris).catch(warnOf(this.log, 'read from the document store'));
    return uris.map((_, index) => heads?.[index]);
  });

  constructor(
    private readonly store: DocumentStore | undefined,
    private readonly guard: AddressGuard,
    private readonly log: Logger,
  ) {}

  get usedBytes(): number {
    return this.store?.usedBytes ?? 0;
  }

  async read(uri: string, requester: Requester): Promise<Page | undefined> {
    return this.withBody(await this.pages.load(uri), requester);
  }

  /** Shares no read that began earlier. */
  async readNow(uri: string, requester: Requester): Promise<Page | undefined> {
    return this.withBody((await this.readRecords([uri], LARGE_BODY_BYTES))[0], requester);
  }

  readHead(uri: string): Promise<PageHead | undefined> {
    return this.heads.load(uri);
  }

  async write({ head, body }: Page, isToBeIndexed = false): Promise<void> {
    await this.store
      ?.write({ head, body: body.bytes }, isToBeIndexed)
      .catch(warnOf(this.log, 'write to the document store'));
  }

  async renew(page: Page, isToBeIndexed = false): Promise<void> {
    const isRenewed = await this.store?.renew(page.head).catch(warnOf(this.log, 'write to the document store'));
    if (isRenewed === false) await this.write(page, isToBeIndexed);
  }

  private async withBody(found: Page | UnreadRecord | undefined, requester: Requester): Promise<Page | undefined> {
    if (!found || 'body' in found) return found;
    await requester.share.holdPage(found.head.version, found.size);
    await requester.share.takeTurn(STEPS_PER_TURN);
    return this.largePages.load(found.head.uri);
  }

  private async readRecords(uris: readonly string[], maxBytes?: number): Promise<(Page | UnreadRecord | undefined)[]> {
    const records = await this.store?.read(uris, maxBytes).catch(warnOf(this.log, 'read from the document store'));
    return Promise.all(
      uris.map((_, index) => {
        const record = records?.[index];
        if (!record || !this.guard.shares(record.head.exceptions)) return undefined;
        return 'body' in record ? openRecord(record) : record;
      }),
    );
  }
}
