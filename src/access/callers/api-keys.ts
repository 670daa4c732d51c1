import { createHash, randomBytes } from 'node:crypto';
import { badInput, WordwireError } from '../../base/errors.js';
import type { Role } from './caller.js';
import type { RecordStore } from './record-store.js';
import { Records } from './records.js';

export const KEY_PREFIX = 'ww_';
const KEY_SHAPE = /^ww_[\da-f]{64}$/;
const ID_LENGTH = 12;
const NAME_SHAPE = /^[^\p{C}\s](?:[^\p{C}]{0,98}[^\p{C}\s])?$/u;

export interface ApiKey {
  /** The start of `hash`. It names the key in logs and counters. */
  id: string;
  /** A fast hash is enough, as a key is 256 random bits. */
  hash: string;
  name: string;
  tier: string;
  role: Role;
  createdAt: number;
  revokedAt?: number;
}

const hashOf = (secret: string): string => createHash('sha256').update(secret).digest('hex');

export class ApiKeys {
  private readonly records: Records<ApiKey>;

  constructor(store: RecordStore) {
    this.records = new Records(store, 'key');
  }

  /** Returns the key itself, which is stored nowhere. */
  async create({ name, tier, role }: Pick<ApiKey, 'name' | 'tier' | 'role'>): Promise<string> {
    if (!NAME_SHAPE.test(name)) {
      throw badInput("A key's name must have 1 to 100 printable characters, and must not start or end with a space.");
    }
    for (;;) {
      const secret = KEY_PREFIX + randomBytes(32).toString('hex');
      const hash = hashOf(secret);
      const id = hash.slice(0, ID_LENGTH);
      if (await this.records.create(id, { id, hash, name, tier, role, createdAt: Date.now() })) return secret;
    }
  }

  async list(): Promise<ApiKey[]> {
    return (await this.records.list()).sort((a, b) => a.createdAt - b.createdAt);
  }

  /** Takes the key, its id or its name. Once this resolves, no instance accepts the key. */
  async revoke(reference: string): Promise<ApiKey> {
    const named = (await this.list()).filter(
      ({ id, name, hash }) => [id, name].includes(reference) || hash === hashOf(reference),
    );
    const live = named.filter(({ revokedAt }) => !revokedAt);
    if (live.length > 1) {
      throw badInput(`Several keys have that name. Give one id: ${live.map(({ id }) => id).join(', ')}.`);
    }
    const target = live[0] ?? named[0];
    const revoked =
      target && (await this.records.update(target.id, (key) => ({ ...key, revokedAt: key.revokedAt ?? Date.now() })));
    if (!revoked) throw badInput('No key has that name or id. See: wordwire keys list');
    await this.records.outwaitCaches();
    return revoked;
  }

  async verify(secret: string): Promise<ApiKey> {
    const hash = KEY_SHAPE.test(secret) ? hashOf(secret) : undefined;
    const key = hash ? await this.records.get(hash.slice(0, ID_LENGTH)) : undefined;
    return this.ifLive(key?.hash === hash ? key : undefined);
  }

  async live(id: string): Promise<ApiKey> {
    return this.ifLive(await this.records.get(id));
  }

  async isRevoked(id: string): Promise<boolean> {
    return (await this.records.get(id))?.revokedAt !== undefined;
  }

  private ifLive(key: ApiKey | undefined): ApiKey {
    if (key && !key.revokedAt) return key;
    throw new WordwireError('UNAUTHENTICATED', key ? 'The API key has been revoked.' : 'The API key is not valid.');
  }
}
