import { BandSorter, sumOfBands } from '../../text/analysis/bands/bands.js';
import { JobFilter } from '../../text/analysis/bands/job-filter.js';
import { type JobProfile, primaryLanguageOf, type Sieved } from '../../text/analysis/bands/memory-share.js';
import type { BandTotal } from '../../text/analysis/bands/pricing.js';
import { forEachToTranslate, type MarkupFacts } from '../../text/analysis/text-analysis.js';
import { decodeText } from '../../text/formats/decode-text.js';
import { documentKindOf, isTextKind } from '../../text/formats/document-kind.js';
import type { UnitFile } from '../../text/formats/translation/write-units.js';
import { unitFileOfArchive, unitFileOfText } from '../../text/formats/unit-files.js';
import { type OpenText, openText, segmentedOf, type TextInput, type TextSource } from '../open-text.js';
import { unpack } from '../packing.js';
import { PageBody } from '../page-body.js';

export interface BandsInput {
  texts: TextSource[];
  /** For the texts that name none. */
  targetLanguage: string | null;
}

/** A memory that is a page, or a part of a TMX file that is complete in itself. */
export type MemoryPart = TextInput | { tmx: string };

/** Each text's target language. Where only one is named, the texts that name none are taken to share it. */
async function targetsOf({ texts, targetLanguage }: BandsInput, use: (page: OpenText) => Promise<string | undefined>) {
  const named: (string | null)[] = [];
  for (const source of texts) {
    const page = openText(source);
    const own = primaryLanguageOf(await use(page));
    // A project's source catalogue often names its own language as the target.
    named.push(own && targetLanguage && own === primaryLanguageOf(page.language()) ? targetLanguage : own);
  }
  const [only = null, ...others] = new Set(named.filter(Boolean));
  return named.map((own) => own ?? targetLanguage ?? (others.length === 0 ? only : null));
}

async function unitFileOf(part: MemoryPart): Promise<UnitFile | undefined> {
  if ('tmx' in part) return unitFileOfText('tmx', part.tmx);
  const source = { bytes: unpack(new PageBody(part.body).packedHtml), contentType: part.contentType };
  const kind = documentKindOf(source.bytes, source.contentType);
  if (kind === 'zip') return unitFileOfArchive(source.bytes);
  return kind && isTextKind(kind) ? unitFileOfText(kind, decodeText(kind, source).text) : undefined;
}

/** The steps of sorting a job into bands. Memories are sieved apart, so that a large one can come in parts. */
export const bandTasks = {
  async jobProfile(input: BandsInput & { characters: number }): Promise<JobProfile> {
    const [filter, languages] = [JobFilter.forJobOf(input.characters), new Set<string | null>()];
    const targets = await targetsOf(input, async (page) => {
      const segmented = await segmentedOf(page);
      forEachToTranslate(segmented, (_id, _words, start, end) => filter.add(page.text.slice(start, end)));
      for (const language of [page.language(), ...segmented.runs.map((run) => run.language)])
        languages.add(primaryLanguageOf(language));
      return segmented.units?.targetLanguage;
    });
    const sourceLanguages = [...languages].filter((language) => language !== null);
    return { filter: filter.bytes, sourceLanguages, targetLanguages: [...new Set(targets)] };
  },

  async sieveMemory({ part, job }: { part: MemoryPart; job: JobProfile }): Promise<Sieved> {
    const sieve = new (await import('../../text/analysis/bands/memory-sieve.js')).MemorySieve(job);
    const file = await unitFileOf(part);
    if (file) file.read(sieve.addUnit, () => undefined);
    else {
      const page = openText(part as TextInput);
      sieve.addText(page.text, await page.runs());
    }
    return sieve.result;
  },

  /** Work for one language repeats nothing of that for another, so each has a sorter of its own. */
  async bands(input: BandsInput & { memory: Map<string | null, string[]> }) {
    const { texts, memory } = input;
    const facts: MarkupFacts[] = [];
    const targets = await targetsOf(input, async (page) => {
      facts.push(await page.markupFacts());
      return facts.at(-1)?.units?.targetLanguage;
    });
    const byUri = new Map<string, BandTotal[]>();
    for (const target of new Set(targets)) {
      const [sorter, uris] = [new BandSorter(), [] as string[]];
      for (const segment of memory.get(target) ?? []) sorter.addToMemory(segment);
      for (const [index, source] of texts.entries()) {
        if (targets[index] !== target) continue;
        const page = openText(source);
        sorter.addText({ untranslatable: [], ...facts[index], text: page.text, runs: await page.runs() });
        uris.push(page.uri);
      }
      for (const [index, bands] of sorter.finish().entries()) byUri.set(uris[index] ?? '', bands);
    }
    return { all: sumOfBands([...byUri.values()]), byUri };
  },
};
