import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { init } from '@embedpdf/pdfium';
import { WordwireError } from '../../../base/errors.js';

const MAX_MEMORY = 768 * 2 ** 20;
/** WebAssembly memory never shrinks, so an instance that has grown past this is not kept. */
const MAX_KEPT_MEMORY = 96 * 2 ** 20;
const WASM_PAGE = 65_536;
const SCRATCH_BYTES = 256 * 1024;

type Call = (...numbers: number[]) => number;
type Names =
  | 'malloc'
  | 'free'
  | `FPDF_${'LoadMemDocument' | 'CloseDocument' | 'GetLastError' | 'GetPageCount' | 'LoadPage' | 'ClosePage' | 'GetPageBoundingBox' | 'GetMetaText' | 'GetFormType' | 'RenderPageBitmap'}`
  | `FPDFText_${'LoadPage' | 'ClosePage' | 'CountChars' | 'GetUnicode' | 'IsGenerated' | 'HasUnicodeMapError' | 'GetFontSize' | 'GetMatrix' | 'GetCharOrigin' | 'GetLooseCharBox' | 'GetTextObject'}`
  | `FPDFPage_${'New' | 'CountObjects' | 'GetObject' | 'InsertObject' | 'RemoveObject' | 'GetAnnotCount' | 'GetAnnot' | 'CloseAnnot'}`
  | `FPDFPageObj_${'GetType' | 'GetBounds' | 'GetMatrix' | 'CountMarks' | 'GetMark' | 'Transform' | 'TransformClipPath' | 'Destroy'}`
  | `FPDFPageObjMark_${'GetName' | 'GetParamStringValue'}`
  | `FPDFFormObj_${'CountObjects' | 'GetObject' | 'RemoveObject'}`
  | `FPDFTextObj_${'SetTextRenderMode' | 'GetRenderedBitmap'}`
  | `FPDFBitmap_${'Create' | 'FillRect' | 'GetBuffer' | 'GetStride' | 'GetHeight' | 'Destroy'}`
  | `FPDFAnnot_${'GetSubtype' | 'GetFlags' | 'GetRect' | 'GetStringValue' | `GetFormField${'Type' | 'Flags' | 'Value'}` | 'GetOptionCount' | 'GetOptionLabel' | 'IsOptionSelected'}`
  | `PDFiumExt_${`${'Open' | 'Close'}FormFillInfo` | `${'Init' | 'Exit'}FormFillEnvironment`}`
  | 'FPDFDoc_GetAttachmentCount'
  | 'EPDFCatalog_GetLanguage';

/** PDFium's own functions, without the package's wrappers, which cost more than most calls. */
export class Pdfium {
  /** The address of some memory for what a call writes. */
  readonly scratch: number;
  isOutOfMemory = false;
  private view: DataView;

  constructor(
    readonly calls: Record<Names, Call>,
    private readonly memory: WebAssembly.Memory,
  ) {
    this.scratch = calls.malloc(SCRATCH_BYTES);
    this.view = new DataView(memory.buffer);
    const grow = memory.grow.bind(memory);
    // A few kilobytes of PDF can unpack to gigabytes, and the worker's own limit does not cover this memory.
    memory.grow = (pages) => {
      this.isOutOfMemory = this.size + pages * WASM_PAGE > MAX_MEMORY;
      if (this.isOutOfMemory) throw new RangeError('out of memory');
      const before = grow(pages);
      this.view = new DataView(memory.buffer);
      return before;
    };
  }

  get size(): number {
    return this.memory.buffer.byteLength;
  }

  float(index: number): number {
    return this.view.getFloat32(this.scratch + 4 * index, true);
  }

  double(index: number): number {
    return this.view.getFloat64(this.scratch + 8 * index, true);
  }

  /** Returns the address of the copy, for the caller to free. */
  copyIn(bytes: Uint8Array): number {
    const address = this.calls.malloc(bytes.length);
    new Uint8Array(this.memory.buffer).set(bytes, address);
    return address;
  }

  /** Valid until the next call. */
  bytesAt(address: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address, length);
  }

  /** As `text`, for a call that writes the size to a third address. */
  sizedText(write: (address: number, size: number, sizeAddress: number) => number): string | null {
    return this.text((address, size) =>
      write(address, size - 4, address + size - 4) ? this.view.getUint32(address + size - 4, true) : 0,
    );
  }

  /** For a call that writes UTF-16 and returns its size. Null when that is empty or too long. */
  text(write: (address: number, size: number) => number): string | null {
    const size = write(this.scratch, SCRATCH_BYTES);
    if (size <= 2 || size > SCRATCH_BYTES) return null;
    return (
      Buffer.from(this.memory.buffer, this.scratch, size - 2)
        .toString('utf16le')
        .replace(/[\s\0]+/g, ' ')
        .trim() || null
    );
  }
}

let kept: Pdfium | undefined;

async function load(): Promise<Pdfium> {
  // Given no bytes, the package would fetch them from the web.
  const wasmBinary = await readFile(createRequire(import.meta.url).resolve('@embedpdf/pdfium/pdfium.wasm'));
  const ignore = (): void => undefined;
  const module = await init({ wasmBinary, print: ignore, printErr: ignore });
  module.PDFiumExt_Init();
  const exports = module.pdfium.wasmExports as unknown as Record<Names, Call> & { memory: WebAssembly.Memory };
  return new Pdfium(exports, exports.memory);
}

/** An instance that has failed in any way is not used again. */
export async function withPdfium<T>(use: (pdfium: Pdfium) => T): Promise<T> {
  const pdfium = kept ?? (await load());
  kept = undefined;
  try {
    const result = use(pdfium);
    if (pdfium.isOutOfMemory) throw new RangeError('out of memory');
    if (pdfium.size <= MAX_KEPT_MEMORY) kept = pdfium;
    return result;
  } catch (error) {
    if (pdfium.isOutOfMemory)
      throw new WordwireError('TOO_LARGE', `The PDF unpacks to more than the limit of ${MAX_MEMORY / 2 ** 20} MiB.`);
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
    throw new WordwireError('UNSUPPORTED_CONTENT', 'The PDF is damaged: its reader failed on it.');
  }
}
