import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { badInput, WordwireError } from '../../base/errors.js';
import type { Settings } from '../../config/settings.js';
import type { ApiKeys } from './api-keys.js';
import { type Caller, covers, type Role } from './caller.js';
import type { RecordStore } from './record-store.js';
import { Records } from './records.js';
import { type Claims, type SignerSettings, TokenSigner } from './token-signer.js';

const MAX_SUBJECT_LENGTH = 200;
const MAX_TOKEN_LENGTH = 4096;
const VERIFIED_BYTES = 8 * 2 ** 20;

/** All the tokens that descend, by refreshing, from one `createToken`. */
export interface Family {
  id: string;
  keyId: string;
  subject: string;
  role: Role;
  accessSeconds: number;
  generation: number;
  /** How many refreshes have begun. */
  attempts?: number;
  expiresAt: number;
  isRevoked: boolean;
}

export interface TokenPair {
  accessToken: string;
  expiresAt: number;
  refreshToken: string;
  refreshExpiresAt: number;
}

const refused = (why: string): WordwireError => new WordwireError('UNAUTHENTICATED', why);

export class Tokens {
  private readonly families: Records<Family>;
  private readonly signer: TokenSigner;
  /** Checking a signature costs more than all the rest of a cached count. */
  private readonly verified = new LRUCache<string, Claims>({
    maxSize: VERIFIED_BYTES,
    sizeCalculation: (_, token) => 2 * token.length,
  });

  constructor(
    private readonly settings: SignerSettings & Pick<Settings, 'accessTokenLifetime' | 'refreshTokenLifetime'>,
    store: RecordStore,
    private readonly keys: ApiKeys,
  ) {
    this.families = new Records(store, 'family');
    this.signer = new TokenSigner(settings, store);
  }

  async create(caller: Caller, subject: string, role: Role, lifetimeSeconds?: number): Promise<TokenPair> {
    const maxSeconds = Math.ceil(this.settings.accessTokenLifetime / 1000);
    const accessSeconds = lifetimeSeconds ?? maxSeconds;
    if (!caller.keyId) throw refused('Making a token needs an API key.');
    if (caller.token) throw new WordwireError('FORBIDDEN', 'A token cannot make tokens. Use the API key.');
    if (role === 'admin' || !covers(caller.role, role)) {
      throw new WordwireError(
        'FORBIDDEN',
        "A token's role must be reader or writer, and no higher than the role of its API key.",
      );
    }
    if (!subject.trim() || subject.length > MAX_SUBJECT_LENGTH) {
      throw badInput(`A subject must have 1 to ${MAX_SUBJECT_LENGTH} characters.`);
    }
    if (accessSeconds < 1 || accessSeconds > maxSeconds) {
      throw badInput(`lifetimeSeconds must be from 1 to ${maxSeconds}; got ${accessSeconds}.`);
    }
    const expiresAt = Math.ceil((Date.now() + this.settings.refreshTokenLifetime) / 1000) * 1000;
    const family = {
      id: randomUUID(),
      keyId: caller.keyId,
      subject,
      role,
      accessSeconds,
      generation: 0,
      expiresAt,
      isRevoked: false,
    };
    await this.families.create(family.id, family, expiresAt);
    return this.issue(family);
  }

  /**
   * A refresh token works once. A second use means that it was stolen, so it ends the family.
   *
   * A write that fails may still have happened, so no error may follow the one that spends the token: the client's
   * retry would look like theft. A first write, which spends nothing, meets a store that is failing. If only the second
   * fails, the pair is issued anyway, and its token is good whether or not the family's generation caught up.
   */
  async refresh(refreshToken: string): Promise<TokenPair> {
    const { fam, gen, exp } = await this.claimsOf(refreshToken, 'refresh');
    await this.keys.live((await this.live(fam, exp * 1000)).keyId);
    const isUnspent = (family: Family): boolean => family.generation <= gen && !family.isRevoked;
    await this.families.update(fam, (old) => (isUnspent(old) ? { ...old, attempts: (old.attempts ?? 0) + 1 } : old));
    const family = await this.families.update(
      fam,
      (old) => (isUnspent(old) ? { ...old, generation: gen + 1 } : { ...old, isRevoked: true }),
      ({ isRevoked }) => !isRevoked,
    );
    if (family && !family.isRevoked) return this.issue(family);
    await this.families.outwaitCaches();
    throw refused('The refresh token was used before, so all tokens from the same createToken call are revoked.');
  }

  /** Takes either kind of token. Once this resolves, no instance accepts any token of its family. */
  async revoke(token: string): Promise<boolean> {
    let wasLive = false;
    await this.families.update((await this.claimsOf(token)).fam, (family) => {
      wasLive = !family.isRevoked;
      return { ...family, isRevoked: true };
    });
    await this.families.outwaitCaches();
    return wasLive;
  }

  async verify(accessToken: string): Promise<{ family: Family; expiresAt: number }> {
    const { fam, exp } = await this.claimsOf(accessToken, 'access');
    return { family: await this.live(fam, exp * 1000), expiresAt: exp * 1000 };
  }

  async live(familyId: string, tokenExpiresAt: number): Promise<Family> {
    if (tokenExpiresAt <= Date.now())
      throw new WordwireError('UNAUTHENTICATED', 'The token has expired.', {
        expiredAt: new Date(tokenExpiresAt).toISOString(),
      });
    const family = await this.families.get(familyId);
    if (!family || family.isRevoked) throw refused('The token has been revoked.');
    return family;
  }

  private async claimsOf(token: string, use?: Claims['use']): Promise<Claims> {
    if (token.length > MAX_TOKEN_LENGTH) throw refused('The token is not valid.');
    let claims = this.verified.get(token);
    if (!claims) {
      claims = await this.signer.claimsOf(token);
      this.verified.set(token, claims);
    }
    if (use && claims.use !== use) throw refused(`Expected the ${use} token, got the ${claims.use} token.`);
    return claims;
  }

  private async issue(family: Family): Promise<TokenPair> {
    const refreshExp = family.expiresAt / 1000;
    const accessExp = Math.min(Math.ceil(Date.now() / 1000) + family.accessSeconds, refreshExp);
    const shared = { sub: family.subject, fam: family.id, gen: family.generation };
    return {
      accessToken: await this.signer.sign({ ...shared, use: 'access', exp: accessExp }),
      expiresAt: accessExp * 1000,
      refreshToken: await this.signer.sign({ ...shared, use: 'refresh', exp: refreshExp }),
      refreshExpiresAt: family.expiresAt,
    };
  }
}
