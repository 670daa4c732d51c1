// Seven bits to a byte, the lowest first. The top bit says that more follow.
const MORE = 0x80;
const MAX_BYTES = 5;

export class VarintWriter {
  length = 0;
  private bytes = Buffer.allocUnsafe(2 ** 15);

  get written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  write(number: number): void {
    this.reserve(MAX_BYTES);
    let rest = number;
    for (; rest >= MORE; rest >>>= 7) this.bytes[this.length++] = rest | MORE;
    this.bytes[this.length++] = rest;
  }

  writeText(text: string): void {
    const size = text === '' ? 0 : Buffer.byteLength(text);
    this.write(size);
    this.reserve(size);
    if (size > 0) this.length += this.bytes.write(text, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * (this.length + more));
  }
}

export class VarintReader {
  constructor(
    private readonly bytes: Buffer,
    public at: number,
  ) {}

  read(): number {
    let number = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++] ?? 0;
      number |= (byte & ~MORE) << shift;
      if (byte < MORE) return number >>> 0;
    }
  }

  readText(): string {
    const size = this.read();
    this.at += size;
    return this.bytes.toString('utf8', this.at - size, this.at);
  }
}
