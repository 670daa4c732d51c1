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
