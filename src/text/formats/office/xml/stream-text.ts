import { TextDecoder } from 'node:util';
import { checkBound, damaged, quotedName } from '../refusals.js';
import type { ZipArchive } from '../zip/archive.js';

const DECLARED = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w-]+)/;

function encodingOf(head: Uint8Array): string {
  const [first, second] = head;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  const declared = DECLARED.exec(String.fromCharCode(...head.subarray(0, 200)))?.[1];
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  return declared && !/^utf/i.test(declared) ? declared : 'utf-8';
}

/** Decodes an entry for a parser. `write` says whether the parser got on, as it keeps all of an unfinished tag. */
export function streamEntryText(archive: ZipArchive, path: string, write: (text: string) => boolean): void {
  let decoder: TextDecoder | undefined;
  let stalled = 0;
  const decode = (chunk: Uint8Array): string => {
    try {
      decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
      return decoder.decode(chunk, { stream: true });
    } catch {
      throw damaged(`the encoding of ${quotedName(path)} is unknown, or not the one it declares`);
    }
  };
  archive.stream(path, (chunk) => {
    stalled = write(decode(chunk)) ? 0 : stalled + chunk.length;
    checkBound('tagLength', stalled);
  });
}
