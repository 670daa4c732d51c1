import { hostOf } from '../../base/address-ranges.js';
import { WordwireError } from '../../base/errors.js';
import { HttpConnection } from './http/connection.js';
import type { HttpRequest } from './http/response.js';
import type { Dialler } from './network/dialler.js';
import { Unreachable } from './unreachable.js';

const TIMEOUT_MS = 10_000;

/** Runs `work` under a deadline, and turns a failure of the network into words for the caller. */
async function within<T>(url: URL, leaving: AbortSignal, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const deadline = AbortSignal.timeout(TIMEOUT_MS);
  try {
    return await work(AbortSignal.any([leaving, deadline]));
  } catch (error) {
    leaving.throwIfAborted();
    if (deadline.aborted)
      throw new WordwireError('TIMEOUT', `${url.host} did not answer within ${TIMEOUT_MS / 1000} s.`);
    throw error instanceof WordwireError ? error : new Unreachable(url, error);
  }
}

const diallingOf = (signal: AbortSignal) => ({ signal, onException: () => undefined });

/** Fails as a POST to this address would if the guard refused it, and sends nothing. */
export async function requirePermitted(dialler: Dialler, url: URL, leaving: AbortSignal): Promise<void> {
  await within(url, leaving, (signal) => dialler.permittedAddresses(hostOf(url), diallingOf(signal)));
}

/** One POST through the guard and the proxy. It follows no redirect, and reads nothing of the answer but its status. */
export function post(dialler: Dialler, request: Required<HttpRequest>): Promise<number> {
  const { url } = request;
  return within(url, request.signal, async (signal) => {
    const addresses = await dialler.permittedAddresses(hostOf(url), diallingOf(signal));
    const socket = await dialler.open(url, addresses, diallingOf(signal), ['http/1.1']);
    const connection = await HttpConnection.on(socket, url.origin);
    return connection.request({ ...request, signal }, async ({ status }) => status).finally(() => connection.close());
  });
}
