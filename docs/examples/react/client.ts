import { connect } from '../apollo.js';
import { fetchWith, renewedTokens } from '../session.js';
import { createSocket } from '../socket.js';

async function fromBackend(path: string, method: string) {
  const response = await fetch(path, { method });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

const wordwire: string = await fromBackend('wordwire-url', 'GET');
const credentials = renewedTokens(() => fromBackend('token', 'POST'));

export const socket = createSocket(`${wordwire}/graphql`, credentials);
export const client = connect(`${wordwire}/graphql`, credentials, socket);

/** Gives an address that is counted like any other. */
export async function upload(file: File): Promise<string> {
  const body = new FormData();
  body.append('file', file);
  const { uri, errors } = await (await fetchWith(credentials)(`${wordwire}/uploads`, { method: 'POST', body })).json();
  if (errors) throw new Error(errors[0].message);
  return uri;
}
