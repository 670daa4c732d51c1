export interface RtfHandler {
  openGroup(): void;
  closeGroup(): void;
  /** A control word, or a sign after a backslash. */
  control(name: string, value: number | undefined): void;
  /** One character for each byte. */
  bytes(bytes: string): void;
}

const TOKEN = /\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\'([\da-fA-F]{2})|\\([\s\S])|[{}]|[\r\n\0]+|[^\\{}\r\n\0]+/y;

/** Goes through the outermost group. False when the file ends before that does. */
export function readRtfTokens(rtf: string, handler: RtfHandler): boolean {
  const tokens = new RegExp(TOKEN);
  tokens.lastIndex = rtf.indexOf('{');
  let depth = 0;
  for (let found = tokens.exec(rtf); found; found = tokens.exec(rtf)) {
    const [written, word, value, hex, sign] = found;
    if (word === 'bin') tokens.lastIndex += Math.max(Number(value ?? 0), 0);
    else if (word) handler.control(word, value === undefined ? undefined : Number(value));
    else if (hex) handler.bytes(String.fromCharCode(Number.parseInt(hex, 16)));
    else if (sign && '\\{}'.includes(sign)) handler.bytes(sign);
    else if (sign) handler.control(sign === '\n' || sign === '\r' ? 'par' : sign, undefined);
    else if (written === '{') {
      depth++;
      handler.openGroup();
    } else if (written === '}') {
      handler.closeGroup();
      if (--depth === 0) return true;
    } else if (!/^[\r\n\0]/.test(written)) handler.bytes(written);
  }
  for (; depth > 0; depth--) handler.closeGroup();
  return false;
}
