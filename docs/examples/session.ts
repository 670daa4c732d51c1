/** Gives `{ 'X-API-Key': key }`, `{ Authorization: 'Bearer ' + token }` or `{}`, for each request and each socket. */
export type Credentials = () => Promise<Record<string, string>>;

/** In milliseconds, from the token's own two times, because the visitor's clock may be wrong. */
function lifetimeOf(token: string): number {
  const [, payload = ''] = token.split('.');
  const { iat, exp } = JSON.parse(atob(payload.replaceAll('-', '+').replaceAll('_', '/')));
  return 1000 * (exp - iat);
}

/** `fetchToken` asks your own backend, which has the key and calls `createToken`. */
export function renewedTokens(fetchToken: () => Promise<{ accessToken: string }>): Credentials {
  let [token, renewAt]: [Promise<string> | undefined, number] = [undefined, 0];
  async function renew(): Promise<string> {
    renewAt = Infinity;
    const { accessToken } = await fetchToken().finally(() => (renewAt = 0));
    renewAt = Date.now() + lifetimeOf(accessToken) / 2;
    return accessToken;
  }
  return async () => {
    if (Date.now() >= renewAt) token = renew();
    return { Authorization: `Bearer ${await token}` };
  };
}

export const fetchWith =
  (credentials: Credentials): typeof fetch =>
  async (url, init) =>
    fetch(url, { ...init, headers: { ...init?.headers, ...(await credentials()) } });

/** Moves `$after` on with each page, so that `siteCountPages` goes on from there when it is sent again. */
export function notePosition(variables: Record<string, unknown>, data: unknown): void {
  const { siteCountPages } = (data ?? {}) as { siteCountPages?: { position?: number } };
  if (siteCountPages?.position) variables.after = siteCountPages.position;
}
