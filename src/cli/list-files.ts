import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import { badInput } from '../base/errors.js';
import { isBinaryDocument } from '../text/formats/document-kind.js';
import { formatOf } from '../text/formats/markup.js';
import { addressesIn, termsInFile } from '../text/lists.js';
import { UnreadableFile } from './local-files.js';
import { remark } from './output.js';

const MAX_BYTES = 16 * 2 ** 20;

function encodingOf(bytes: Buffer, path: string): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return 'utf-16le';
  if (bytes[0] === 0xfe || bytes[0] === 0) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  const { encoding } = formatOf(bytes, 'text/plain');
  remark(`warning: ${path} is not UTF-8, and was read as ${encoding}`);
  return encoding;
}

async function readList(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  try {
    let size = 0;
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new Error('a list may have at most 16 MiB');
      chunks.push(chunk);
    }
  } catch (error) {
    throw new UnreadableFile(path, error);
  }
  const bytes = Buffer.concat(chunks);
  if (isBinaryDocument(bytes, undefined)) throw badInput(`${path} is not text. Save the list as CSV.`);
  return legacyHookDecode(bytes, encodingOf(bytes, path));
}

export async function readAddresses(path: string): Promise<string[]> {
  const text = await readList(path);
  const addresses = addressesIn(text);
  if (addresses.length === 0)
    throw badInput(`Expected web addresses in ${path}, one a line or in a column, but found none.`);
  const schemesIn = (some: string): number => some.match(/https?:\/\//gi)?.length ?? 0;
  const others = schemesIn(text) - schemesIn(addresses.join());
  if (others > 0)
    remark(
      `warning: Only the column that starts with ${addresses[0]} is counted. ${path} has ${others} more addresses outside it.`,
    );
  return addresses;
}

/** Those on the command line, then those of `--words`. */
export async function allWords(typed: string[], path: string | undefined): Promise<string[]> {
  if (path === undefined) return typed;
  const { terms, header } = termsInFile(await readList(path));
  if (terms.length === 0) throw badInput(`Expected words in ${path}, but found none.`);
  if (header) remark(`"${header}" in ${path} was taken for a header.`);
  return [...typed, ...terms];
}
