import DataLoader from 'dataloader';
import { type Logger, warnOf } from '../../base/log.js';
import type { AddressGuard } from '../../fetch/address-guard.js';
import { openRecord, type Page } from '../page.js';
import type { PageHead } from '../page-head.js';
import type { DocumentStore } from './stores.js';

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
  private readonly pages = sharedReads((uris) => this.readNow(uris));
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

  read(uri: string): Promise<Page | undefined> {
    return this.pages.load(uri);
  }

  readHead(uri: string): Promise<PageHead | undefined> {
    return this.heads.load(uri);
  }

  async readNow(uris: readonly string[]): Promise<(Page | undefined)[]> {
    const records = await this.store?.read(uris).catch(warnOf(this.log, 'read from the document store'));
    return Promise.all(
      uris.map((_, index) => {
        const record = records?.[index];
        return record && this.guard.shares(record.head.exceptions) ? openRecord(record) : undefined;
      }),
    );
  }

  async write({ head, body }: Page): Promise<void> {
    await this.store?.write({ head, body: body.bytes }).catch(warnOf(this.log, 'write to the document store'));
  }

  async renew(page: Page): Promise<void> {
    const isRenewed = await this.store?.renew(page.head).catch(warnOf(this.log, 'write to the document store'));
    if (isRenewed === false) await this.write(page);
  }
}
