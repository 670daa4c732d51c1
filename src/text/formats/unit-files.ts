import type { TextKind } from './text-kind.js';
import type { UnitVisitor } from './translation/units.js';
import type { UnitFile } from './translation/write-units.js';

type TextReader = (text: string, visit: UnitVisitor, lacks: (what: string) => void) => void;
type Opener = (text: string) => Promise<UnitFile | undefined>;

const always =
  (format: UnitFile['format'], load: () => Promise<TextReader>): Opener =>
  async (text) => {
    const read = await load();
    return { format, read: (visit, lacks) => read(text, visit, lacks) };
  };

const ifLocale = (read: UnitFile['read'] | undefined): UnitFile | undefined => read && { format: 'LOCALE', read };

// Each reader is loaded when its first file comes.
const OPENERS: Partial<Record<TextKind, Opener>> = {
  xliff: always('XLIFF', async () => (await import('./translation/read-xliff.js')).readXliff),
  tmx: always('TMX', async () => (await import('./translation/read-tmx.js')).readTmx),
  po: always('PO', async () => (await import('./translation/read-po.js')).readPo),
  properties: always('LOCALE', async () => (await import('./locale/read-properties.js')).readProperties),
  android: always('LOCALE', async () => (await import('./locale/read-android.js')).readAndroid),
  strings: always('LOCALE', async () => (await import('./locale/read-apple-strings.js')).readAppleStrings),
  resx: always('LOCALE', async () => (await import('./locale/read-resx.js')).readResx),
  qt: always('LOCALE', async () => (await import('./locale/read-qt.js')).readQt),
  fluent: always('LOCALE', async () => (await import('./locale/read-fluent.js')).readFluent),
  yaml: async (text) => ifLocale((await import('./locale/rails-yaml.js')).railsReaderOf(text)),
  json: async (text) => ifLocale((await import('./locale/json-messages.js')).messageReaderOf(text, false)),
  arb: async (text) => ifLocale((await import('./locale/json-messages.js')).messageReaderOf(text, true)),
};

/** A bilingual or a locale file, if the text is one. */
export const unitFileOfText = async (kind: TextKind, text: string): Promise<UnitFile | undefined> =>
  OPENERS[kind]?.(text);

/** The same for a ZIP file. */
export async function unitFileOfArchive(bytes: Uint8Array): Promise<UnitFile | undefined> {
  const [{ ZipArchive }, { packageIn }] = await Promise.all([
    import('./office/zip/archive.js'),
    import('./translation/read-package.js'),
  ]);
  return packageIn(new ZipArchive(bytes));
}
