import { randomBytes } from 'node:crypto';
import { digestOf } from '../../base/digest.js';
import { badInput, WordwireError } from '../../base/errors.js';
import { isUploadAddress, uploadAddressOf } from '../../base/upload-address.js';
import type { Settings } from '../../config/settings.js';
import { tooLarge } from '../../net/fetch/read-body.js';
import { textKindOfName } from '../../text/formats/text-kind.js';
import type { Requester } from '../requester.js';
import { type GivenFile, noSuchUpload } from '../tiers/upload-tier.js';

/** Stored format 1. */
export interface UploadRecord {
  /** A digest of its address, which is itself never stored here. */
  id: string;
  callerId: string;
  hasKey: boolean;
  /** Pasted text, which is plain unless its name says otherwise. */
  isText: boolean;
  /** While it is arriving, the room that is kept for it. */
  bytes: number;
  /** Undefined while it is arriving. */
  parts?: number | undefined;
  storedAt: number;
  expiresAt: number;
  /** It outlasts `expiresAt` while one of these site counts runs. */
  jobs: string[];
}

export interface UploadStore {
  create(record: UploadRecord): Promise<void>;
  /** Does nothing for one that has been removed. */
  update(record: UploadRecord): Promise<void>;
  read(id: string): Promise<UploadRecord | undefined>;
  list(): Promise<UploadRecord[]>;
  writePart(id: string, index: number, bytes: Uint8Array): Promise<void>;
  readPart(id: string, index: number): Promise<Uint8Array | undefined>;
  /** With its parts. */
  remove(id: string): Promise<void>;
}

const PART_BYTES = 2 ** 20;
/** Even an empty upload counts as this large, which bounds their number. */
const MIN_BYTES = 128 * 1024;
/** Of the whole store. */
const SHARES = { oneCaller: 1 / 4, allWithoutKey: 1 / 2 };
const MAX_NAME_LENGTH = 500;
const MAX_JOBS = 20;
/** An arriving upload whose instance is silent for this long gives up its room. */
const HOLD_MS = 20_000;

export interface Arriving {
  name: string;
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** As announced. */
  length?: number | undefined;
  isText?: boolean;
}

type UploadSettings = Pick<
  Settings,
  'uploads' | 'uploadLifetime' | 'uploadStoreSize' | 'maxPageSize' | 'maxDocumentSize'
>;

async function* inParts(chunks: Arriving['chunks']): AsyncGenerator<Buffer> {
  let [held, length]: [Uint8Array[], number] = [[], 0];
  for await (const chunk of chunks) {
    held.push(chunk);
    for (length += chunk.length; length >= PART_BYTES; length -= PART_BYTES) {
      const all = held.length > 1 ? Buffer.concat(held) : (held[0] as Uint8Array);
      held = [all.subarray(PART_BYTES)];
      yield Buffer.from(all.subarray(0, PART_BYTES));
    }
  }
  if (length > 0) yield Buffer.concat(held);
}

/** People's own files, kept for a while in a store of their own that all instances share. */
export class Uploads {
  constructor(
    private readonly store: UploadStore,
    private readonly settings: UploadSettings,
    private readonly isJobRunning: (id: string) => Promise<boolean>,
  ) {}

  async add(file: Arriving, caller: Pick<UploadRecord, 'callerId' | 'hasKey'>, requester: Requester) {
    const { name, length = 0, isText = false } = file;
    const { uploads: isOn, uploadLifetime } = this.settings;
    if (!isOn) throw new WordwireError('FORBIDDEN', 'This service takes no uploads (WORDWIRE_UPLOADS is off).');
    if (name.length > MAX_NAME_LENGTH) throw badInput(`A name may have at most ${MAX_NAME_LENGTH} characters.`);
    const uri = uploadAddressOf(name, randomBytes(16).toString('hex'));
    // A memory is streamed, and so may be larger than a document.
    const isMemory = textKindOfName(name) === 'tmx';
    const timesFor = (ms: number) => ({ storedAt: Date.now(), expiresAt: Date.now() + ms });
    const record: UploadRecord = { id: digestOf(uri), ...caller, isText, bytes: 0, jobs: [], ...timesFor(HOLD_MS) };
    await this.store.create(record);
    let renewed: Promise<unknown> = Promise.resolve();
    const holding = setInterval(() => {
      renewed = this.store.update(Object.assign(record, timesFor(HOLD_MS))).catch(() => undefined);
    }, HOLD_MS / 4);
    try {
      await this.keepRoom(record, length, isMemory);
      let [bytes, parts] = [0, 0];
      for await (const part of inParts(file.chunks)) {
        bytes += part.length;
        if (bytes > record.bytes) await this.keepRoom(record, bytes, isMemory);
        await requester.billing.work(part.length, 'download');
        await this.store.writePart(record.id, parts++, part);
      }
      clearInterval(holding);
      await renewed;
      // A sweep may have taken one whose hold could not be renewed.
      if (!(await this.store.read(record.id))) throw noSuchUpload();
      await this.store.update(Object.assign(record, { bytes, parts }, timesFor(uploadLifetime)));
      return { uri, expiresAt: record.expiresAt };
    } catch (error) {
      clearInterval(holding);
      await this.store.remove(record.id).catch(() => undefined);
      throw error;
    }
  }

  async find(uri: string): Promise<GivenFile | undefined> {
    const record = await this.recordOf(uri);
    if (!record) return undefined;
    const { store } = this;
    async function* open(): AsyncGenerator<Buffer> {
      for (let index = 0; record && index < (record.parts ?? 0); index++) {
        const part = await store.readPart(record.id, index);
        if (!part) throw noSuchUpload();
        yield Buffer.from(part.buffer, part.byteOffset, part.length);
      }
    }
    return { ...record, open };
  }

  /** False when it was not there. */
  async remove(uri: string): Promise<boolean> {
    const record = await this.recordOf(uri);
    if (record) await this.store.remove(record.id);
    return record !== undefined;
  }

  /** Keeps the uploads among a site count's addresses until it has ended. */
  async keepFor(job: string, uris: readonly string[]): Promise<void> {
    for (const uri of uris.filter(isUploadAddress)) {
      const record = await this.recordOf(uri);
      if (record) await this.store.update({ ...record, jobs: [...record.jobs, job].slice(-MAX_JOBS) });
    }
  }

  async sweep(): Promise<void> {
    for (const record of await this.store.list()) if (!(await this.isAlive(record))) await this.store.remove(record.id);
  }

  private async recordOf(uri: string): Promise<UploadRecord | undefined> {
    const record = this.settings.uploads ? await this.store.read(digestOf(uri)) : undefined;
    return record?.parts !== undefined && (await this.isAlive(record)) ? record : undefined;
  }

  private async isAlive({ expiresAt, jobs }: UploadRecord): Promise<boolean> {
    return expiresAt > Date.now() || (await Promise.all(jobs.map(this.isJobRunning))).includes(true);
  }

  /** The room is taken first and checked then, so that uploads that arrive together can't all get the last of it. */
  private async keepRoom(record: UploadRecord, bytes: number, isMemory: boolean): Promise<void> {
    const { maxPageSize, maxDocumentSize, uploadStoreSize } = this.settings;
    const most = Math.max(maxPageSize, maxDocumentSize);
    if (bytes > most && !isMemory) throw tooLarge(most, 'maxDocumentSize');
    if (bytes > SHARES.oneCaller * uploadStoreSize)
      throw tooLarge(SHARES.oneCaller * uploadStoreSize, 'a quarter of uploadStoreSize');
    await this.store.update(Object.assign(record, { bytes }));
    if (!(await this.lackOfRoomFor(record))) return;
    await this.sweep();
    const lack = await this.lackOfRoomFor(record);
    if (lack) throw lack;
  }

  private async lackOfRoomFor({ callerId, hasKey }: UploadRecord): Promise<WordwireError | undefined> {
    const [all, { uploadStoreSize }] = [await this.store.list(), this.settings];
    const exceeds = (share: number, isAmong: (other: UploadRecord) => boolean): boolean =>
      all.filter(isAmong).reduce((sum, { bytes }) => sum + Math.max(bytes, MIN_BYTES), 0) > share * uploadStoreSize;
    if (exceeds(SHARES.oneCaller, (other) => other.callerId === callerId)) {
      const limit = `${(SHARES.oneCaller * uploadStoreSize) / 2 ** 20} MiB`;
      return new WordwireError(
        'TOO_LARGE',
        `A caller may store at most ${limit} of uploads. Delete some, or let them expire.`,
      );
    }
    const isFull = exceeds(1, () => true) || (!hasKey && exceeds(SHARES.allWithoutKey, (other) => !other.hasKey));
    return isFull ? new WordwireError('UNAVAILABLE', 'There is no room for more uploads. Try again later.') : undefined;
  }
}
