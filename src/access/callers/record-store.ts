import { WordwireError } from '../../base/errors.js';

/** The version of the stored records of keys, token families and secrets. */
export const RECORD_FORMAT = 1;

export type RecordKind = 'key' | 'family' | 'secret';

export interface StoredRecord {
  format: number;
  /** 1 for a new record, and one more with each change. */
  revision: number;
  json: string;
  /** After this the record may be removed. */
  expiresAt?: number | undefined;
}

/** Small durable records that several processes change safely. */
export interface RecordStore {
  read(kind: RecordKind, ids: readonly string[]): Promise<(StoredRecord | undefined)[]>;
  list(kind: RecordKind): Promise<StoredRecord[]>;
  /** Writes only over the revision just before this one. Once it resolves with true, the record is on disk. */
  swap(kind: RecordKind, id: string, record: StoredRecord): Promise<boolean>;
  sweep(): Promise<void>;
}

export function contentOf<T>({ format, json }: StoredRecord): T {
  if (format > RECORD_FORMAT)
    throw new WordwireError('UNAVAILABLE', 'This credential was stored by a newer release of wordwire.');
  return JSON.parse(json);
}
