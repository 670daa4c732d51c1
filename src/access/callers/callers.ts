import { digestOf } from '../../base/digest.js';
import { WordwireError } from '../../base/errors.js';
import { type ApiKey, type ApiKeys, KEY_PREFIX } from './api-keys.js';
import { anonymousAt, type Caller } from './caller.js';
import type { ClientAddress } from './client-address.js';
import { RECHECK_MS } from './records.js';
import type { Tokens } from './tokens.js';

export interface Credentials {
  apiKey: string | undefined;
  bearer: string | undefined;
}

/** From headers, or from WebSocket `connectionParams` with their names in lower case. */
export function credentialsOf(fields: Readonly<Record<string, unknown>>): Credentials {
  const { 'x-api-key': apiKey, authorization } = fields;
  // A key needs no scheme. Other schemes belong to whatever proxy stands in front.
  const bearer =
    typeof authorization === 'string' ? /^(?:bearer\s+|(?=ww_))(.+)/is.exec(authorization)?.[1]?.trim() : undefined;
  return { apiKey: apiKey ? (typeof apiKey === 'string' ? apiKey.trim() : JSON.stringify(apiKey)) : undefined, bearer };
}

function holderOf({ id: keyId, tier, role }: ApiKey, { address, network }: ClientAddress): Caller {
  return { id: `key-${keyId}`, account: `key-${keyId}`, tier, address, network, role, keyId };
}

/** Says who is asking, and notices when they no longer may. */
export class Callers {
  private readonly followed = new Set<{ caller: Caller; onEnd(error: WordwireError): void }>();
  private timer: NodeJS.Timeout | undefined;
  private isChecking = false;

  constructor(
    readonly keys: ApiKeys,
    readonly tokens: Tokens,
  ) {}

  async identify({ apiKey, bearer }: Credentials, from: ClientAddress): Promise<Caller> {
    const secret = apiKey ?? (bearer?.startsWith(KEY_PREFIX) ? bearer : undefined);
    if (secret !== undefined) return holderOf(await this.keys.verify(secret), from);
    if (bearer === undefined) return anonymousAt(from);
    const { family, expiresAt } = await this.tokens.verify(bearer);
    const holder = holderOf(await this.keys.live(family.keyId), from);
    const { id: familyId, subject, role } = family;
    return { ...holder, id: `${holder.id}-${digestOf(subject)}`, role, token: { familyId, subject, expiresAt } };
  }

  /** Calls `onEnd` when the caller's key or token is revoked or expires. Returns the way to stop. */
  follow(caller: Caller, onEnd: (error: WordwireError) => void): () => void {
    const entry = { caller, onEnd };
    this.followed.add(entry);
    this.timer ??= setInterval(() => this.checkAll(), RECHECK_MS);
    return () => {
      this.followed.delete(entry);
      if (this.followed.size > 0) return;
      clearInterval(this.timer);
      this.timer = undefined;
    };
  }

  private async checkAll(): Promise<void> {
    if (this.isChecking) return;
    this.isChecking = true;
    const checks = new Map<string, Promise<unknown>>();
    await Promise.all(
      [...this.followed].map(({ caller, onEnd }) => {
        const credential = `${caller.keyId} ${caller.token?.familyId} ${caller.token?.expiresAt}`;
        const check = checks.get(credential) ?? this.check(caller);
        checks.set(credential, check);
        return check.catch(
          (error: unknown) => error instanceof WordwireError && error.code === 'UNAUTHENTICATED' && onEnd(error),
        );
      }),
    );
    this.isChecking = false;
  }

  private async check({ keyId, token }: Caller): Promise<void> {
    if (token) await this.tokens.live(token.familyId, token.expiresAt);
    if (keyId) await this.keys.live(keyId);
  }
}
