import { randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { peek } from '../../base/async-iterables.js';
import { digestOf } from '../../base/digest.js';
import { badInput, type WordwireError } from '../../base/errors.js';
import { isUploadAddress, labelOf, uploadAddressOf } from '../../base/upload-address.js';
import { readPageBody, type SizeLimits } from '../../net/fetch/read-page-body.js';
import { documentKindOf, SIGNATURE_BYTES } from '../../text/formats/document-kind.js';
import { typeOfName } from '../../text/formats/media-type.js';
import type { FoundPage } from '../page.js';
import { PageBody } from '../page-body.js';
import type { Requester } from '../requester.js';
import type { PageWorkers } from '../tasks.js';
import { downloadSizeOf } from '../work-size.js';

/** Apart from the memory tier, so that uploads never push pages out of that. */
const KEPT = { maxSize: 64 * 2 ** 20, ttl: 600_000, ttlAutopurge: true };

/** An upload, or a file that the command line or the library was given. */
export interface GivenFile {
  open(): AsyncIterable<Buffer>;
  isText?: boolean | undefined;
  bytes?: number;
  storedAt?: number;
  expiresAt?: number;
}

export interface UploadFinder {
  find(uri: string): Promise<GivenFile | undefined>;
}

export const noSuchUpload = (): WordwireError =>
  badInput('There is no upload with this address. It may have expired or been deleted.');

/** Reads people's own files as pages that no other tier ever sees. */
export class UploadTier {
  private readonly held = new Map<string, GivenFile>();
  private readonly underWay = new Map<string, Promise<FoundPage>>();
  private readonly kept = new LRUCache<string, FoundPage>({
    ...KEPT,
    sizeCalculation: ({ body }) => body.bytes.length + 2048,
  });

  constructor(
    private readonly stored: UploadFinder | undefined,
    private readonly workers: PageWorkers,
    private readonly limits: SizeLimits,
  ) {}

  /** Gives a file an address in this process, until it is forgotten. */
  hold(name: string, file: GivenFile): string {
    const uri = uploadAddressOf(name, randomBytes(16).toString('hex'));
    this.held.set(uri, file);
    return uri;
  }

  forget(uri: string): void {
    this.held.delete(uri);
    this.kept.delete(uri);
  }

  /** The bytes of a file if it is a TMX, which need not then be read as a page. Undefined for any other address. */
  async chunksIfTmx(uri: string): Promise<AsyncIterable<Buffer> | undefined> {
    const held = this.held.get(uri);
    const file = held ?? (isUploadAddress(uri) ? await this.stored?.find(uri) : undefined);
    if (!file) return undefined;
    const { start, chunks } = await peek(file.open(), SIGNATURE_BYTES);
    if (documentKindOf(start, undefined) === 'tmx') return chunks;
    // A pipe can be opened only once.
    if (held) this.held.set(uri, { ...held, open: () => chunks });
    return undefined;
  }

  /** The store is asked each time, as any instance may have deleted it. */
  async get(uri: string, requester: Requester): Promise<FoundPage> {
    const file = this.held.get(uri) ?? (await this.stored?.find(uri));
    if (!file) {
      this.forget(uri);
      throw noSuchUpload();
    }
    const kept = this.kept.get(uri);
    if (kept) return { ...kept, source: 'MEMORY' };
    if (!this.underWay.has(uri)) {
      await requester.share.holdPage(uri, file.bytes ?? 0);
      await requester.billing.work(file.bytes ?? 0, 'count');
    }
    const reading = this.underWay.get(uri) ?? this.read(uri, file, requester).finally(() => this.underWay.delete(uri));
    this.underWay.set(uri, reading);
    return reading;
  }

  private async read(uri: string, file: GivenFile, { callerId }: Requester): Promise<FoundPage> {
    const { isText, storedAt = Date.now(), expiresAt = 0 } = file;
    const path = labelOf(uri);
    const declared = isText ? `${typeOfName(path) ?? 'text/plain'}; charset=utf-8` : typeOfName(path);
    const { body: html, contentType } = await readPageBody(
      { chunks: file.open(), path, contentType: declared },
      this.limits,
    );
    const size = downloadSizeOf(html, contentType);
    const { body } = await this.workers.run('read', { html, contentType }, { size, callerId });
    const head = {
      uri,
      finalUri: uri,
      contentType,
      version: digestOf(uri),
      fetchedAt: storedAt,
      expiresAt,
      exceptions: [],
    };
    const page: FoundPage = { head, body: new PageBody(body), source: 'ORIGIN', isPrivate: true };
    this.kept.set(uri, page);
    return page;
  }
}
