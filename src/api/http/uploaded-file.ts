import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { Busboy, type BusboyHeaders, type BusboyInstance } from '@fastify/busboy';
import { badInput, WordwireError } from '../../base/errors.js';
import type { Arriving } from '../../pages/uploads/uploads.js';

/** What a form may have beside its file, for the purpose of guessing the file's size. */
const FORM_OVERHEAD_BYTES = 64 * 1024;

const cutOff = (): WordwireError => badInput('The upload was cut off.');
const brokenForm = (): WordwireError =>
  badInput('The form is cut off or malformed. Let the client set Content-Type, so that it has the boundary.');

export const isForm = ({ headers }: IncomingMessage): boolean =>
  /^multipart\/form-data/i.test(headers['content-type'] ?? '');

async function* chunksOf(stream: Readable): AsyncGenerator<Uint8Array> {
  try {
    // A refusal can only be sent while the socket is open.
    yield* stream.iterator({ destroyOnReturn: false });
  } catch (error) {
    throw error instanceof WordwireError ? error : cutOff();
  }
}

function parserFor({ headers }: IncomingMessage): BusboyInstance {
  try {
    return new Busboy({ headers: headers as BusboyHeaders, limits: { files: 1, fields: 0 } });
  } catch {
    throw brokenForm();
  }
}

/** Its one file, whatever the field's name. The other fields are passed over. */
function fileInForm(request: IncomingMessage, length: number): Promise<Arriving> {
  const parser = parserFor(request);
  const ended = new Promise<WordwireError | undefined>((resolve) => {
    parser.on('finish', () => resolve(undefined));
    parser.on('error', () => resolve(brokenForm()));
    parser.on('filesLimit', () => resolve(badInput('Send one file in each request.')));
    request.once('close', () => request.readableEnded || resolve(cutOff()));
  });
  return new Promise((resolve, reject) => {
    const noFile = badInput('The form has no file.');
    void ended.then((fault) => reject(fault ?? noFile));
    parser.on('file', (_field, file, name) => {
      file.on('error', () => undefined);
      void ended.then((fault) => fault && file.destroy(fault));
      async function* chunks(): AsyncGenerator<Uint8Array> {
        yield* chunksOf(file);
        const fault = await ended;
        if (fault) throw fault;
      }
      // A file input that was left empty is sent without a name.
      if (name) resolve({ name, chunks: chunks(), length: Math.max(length - FORM_OVERHEAD_BYTES, 0) });
      else reject(noFile);
    });
    request.pipe(parser);
  });
}

/** The body of `POST /uploads`: the file's bytes, or a browser's `FormData`. */
export async function uploadedFileIn(request: IncomingMessage & { body?: unknown }): Promise<Arriving> {
  const { headers, body } = request;
  const length = Number(headers['content-length'] ?? 0);
  if ((headers['content-encoding'] ?? 'identity') !== 'identity')
    throw badInput('Send the bytes of the file as they are, as curl --data-binary @FILE does.');
  if (!request.readableEnded)
    return isForm(request) ? fileInForm(request, length) : { name: 'file', chunks: chunksOf(request), length };
  if (body instanceof Uint8Array && !isForm(request)) return { name: 'file', chunks: [body], length };
  throw badInput('A body parser of the host program has taken the file.');
}
