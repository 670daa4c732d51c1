const END = 0xfffffffe;
const NONE = 0xffffffff;
const numbers = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const padded = (bytes, size) => Buffer.concat([bytes], Math.max(Math.ceil(bytes.length / size), 1) * size);

/** An OLE file of a few streams, none of them in mini sectors. */
export function compoundFileOf(streams) {
  const entries = Object.entries(streams).map(([name, bytes]) => [name, padded(Buffer.from(bytes), 4096)]);
  const table = [END, END];
  const directory = Buffer.alloc(512);
  directory.writeUInt32LE(1, 76);
  for (const [index, [name, bytes]] of entries.entries()) {
    const entry = directory.subarray(128 * (index + 1));
    entry.writeUInt16LE(entry.write(name, 'utf16le') + 2, 64);
    numbers(NONE, index + 1 < entries.length ? index + 2 : NONE).copy(entry, 68);
    numbers(table.length, bytes.length).copy(entry, 116);
    for (let left = bytes.length / 512; left > 0; left--) table.push(left > 1 ? table.length + 1 : END);
  }
  const header = Buffer.alloc(512, 0xff);
  header.write('d0cf11e0a1b11ae1', 'hex');
  header.writeUInt32LE(1, 48);
  header.writeUInt32LE(0, 76);
  return Buffer.concat([header, padded(numbers(...table), 512), directory, ...entries.map(([, bytes]) => bytes)]);
}

export const [HIDDEN, DELETED, RAISED] = [0x083c, 0x0800, 0x2a48];

/** A Word 97 file. A run is a text, or a text and the property that is on for it. */
export function docOf(runs, { footnotes = '', comments = '' } = {}) {
  const all = [...runs, footnotes, comments].map((run) => [run].flat());
  const text = all.map(([part]) => part).join('');
  const document = Buffer.alloc(4096);
  document.writeUInt16LE(0xc1, 2);
  numbers(text.length - footnotes.length - comments.length, footnotes.length, 0, 0, comments.length).copy(document, 76);
  document.write(text, 2048, 'utf16le');
  const page = document.subarray(1536, 2048);
  let offset = 2048;
  numbers(offset, ...all.map(([part]) => (offset += 2 * part.length))).copy(page);
  page[511] = all.length;
  for (const [index, [, sprm]] of all.entries()) {
    if (!sprm) continue;
    page[4 * (all.length + 1) + index] = 128 + 2 * index;
    page.set([3, sprm & 255, sprm >> 8, 1], 256 + 4 * index);
  }
  const pieces = Buffer.concat([
    Buffer.of(2),
    numbers(16, 0, text.length),
    Buffer.alloc(2),
    numbers(2048),
    Buffer.alloc(2),
  ]);
  numbers(0, 12).copy(document, 154 + 8 * 12);
  numbers(12, pieces.length).copy(document, 154 + 8 * 33);
  return compoundFileOf({ WordDocument: document, '0Table': Buffer.concat([numbers(2048, offset, 3), pieces]) });
}
