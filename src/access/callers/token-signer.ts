import { createPrivateKey, createPublicKey, createSecretKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { errors, type JWTPayload, jwtVerify, SignJWT } from 'jose';
import { WordwireError } from '../../base/errors.js';
import type { Settings } from '../../config/settings.js';
import type { RecordStore } from './record-store.js';
import { Records } from './records.js';

const ISSUER = 'wordwire';
export const SIGNING_KEY_ID = 'token-signing-key';

export type SignerSettings = Pick<Settings, 'tokenSecret' | 'tokenPrivateKey'>;

export interface Claims extends JWTPayload {
  use: 'access' | 'refresh';
  /** The token family's id. */
  fam: string;
  /** How many refreshes came before this token. */
  gen: number;
  exp: number;
}

interface Keys {
  algorithm: 'HS256' | 'EdDSA';
  signing: KeyObject;
  verifying: KeyObject;
}

export class TokenSigner {
  private keys: Keys | undefined;

  constructor(
    private readonly settings: SignerSettings,
    private readonly store: RecordStore,
  ) {}

  async sign(claims: Claims): Promise<string> {
    const { algorithm, signing } = await this.loadKeys();
    return new SignJWT(claims)
      .setProtectedHeader({ alg: algorithm, typ: 'JWT' })
      .setIssuer(ISSUER)
      .setIssuedAt()
      .sign(signing);
  }

  /** Checks the signature, but leaves the expiry to the caller: an expired token may still revoke its family. */
  async claimsOf(token: string): Promise<Claims> {
    const { algorithm, verifying } = await this.loadKeys();
    try {
      const options = { algorithms: [algorithm], issuer: ISSUER, requiredClaims: ['exp', 'fam', 'gen', 'use'] };
      return (await jwtVerify<Claims>(token, verifying, options)).payload;
    } catch (error) {
      if (error instanceof errors.JWTExpired) return error.payload as Claims;
      throw new WordwireError('UNAUTHENTICATED', 'The token is not valid.');
    }
  }

  private async loadKeys(): Promise<Keys> {
    if (this.keys) return this.keys;
    const { tokenSecret, tokenPrivateKey } = this.settings;
    if (tokenSecret) {
      const secret = createSecretKey(Buffer.from(tokenSecret));
      this.keys = { algorithm: 'HS256', signing: secret, verifying: secret };
    } else {
      const signing = createPrivateKey(tokenPrivateKey ?? (await this.keptKey()));
      this.keys = { algorithm: 'EdDSA', signing, verifying: createPublicKey(signing) };
    }
    return this.keys;
  }

  /** Of several instances that make a key at once, the first to store it wins. */
  private async keptKey(): Promise<string> {
    const secrets = new Records<string>(this.store, 'secret');
    for (;;) {
      const kept = await secrets.get(SIGNING_KEY_ID);
      if (kept) return kept;
      await secrets.create(
        SIGNING_KEY_ID,
        generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
      );
    }
  }
}
