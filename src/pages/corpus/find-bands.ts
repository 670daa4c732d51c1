import { readAhead } from '../../base/async-iterables.js';
import { badInput, namedError, WordwireError } from '../../base/errors.js';
import { labelOf } from '../../base/upload-address.js';
import {
  addSieved,
  type JobProfile,
  type LoadedMemory,
  primaryLanguageOf,
  type Sieved,
  sharesOf,
  unusedWarningsOf,
} from '../../text/analysis/bands/memory-share.js';
import type { BandTotal } from '../../text/analysis/bands/pricing.js';
import type { Warning } from '../../text/warning.js';
import type { PageDetails } from '../page-details.js';
import type { Requester } from '../requester.js';
import type { PageWorkers } from '../tasks.js';
import type { UploadTier } from '../tiers/upload-tier.js';
import type { MemoryPart } from './band-tasks.js';
import { type Corpus, needsOf, SEGMENTS_WEIGHT } from './corpus.js';
import { tmxParts } from './tmx-parts.js';

const NEEDS = needsOf({}, true);
/** Of all memories together, as far as they can match the job. */
const MAX_KEPT_CHARACTERS = 128 * 2 ** 20;
const TIMEOUT_WITH_MEMORY_MS = 300_000;

/** A memory that can be gone through once. */
export interface Memory {
  name: string;
  warnings: Warning[];
  parts(): AsyncIterable<{ part: MemoryPart; size: number }>;
}

export interface Bands {
  all: BandTotal[];
  byUri: Map<string, BandTotal[]>;
  memories: LoadedMemory[];
  /** Of the memories. */
  warnings: Warning[];
}

interface Parts {
  workers: PageWorkers;
  requester: Requester;
}

export function checkedTargetLanguage(given: string | null | undefined): string | null {
  const language = primaryLanguageOf(given);
  if (language || !given) return language;
  throw badInput('Expected a target language as a code, such as de or pt-BR.');
}

/** A TMX file of one's own is streamed. Any other memory is opened as a page. */
export async function openMemory(
  uri: string,
  files: UploadTier,
  openPage: () => Promise<PageDetails>,
): Promise<Memory> {
  const chunks = await files.chunksIfTmx(uri);
  if (chunks) {
    const parts = async function* () {
      for await (const part of tmxParts(chunks)) yield { part, size: part.tmx.length };
    };
    return { name: labelOf(uri), warnings: [], parts };
  }
  const page = await openPage();
  const parts = async function* () {
    for (const part of await page.texts(NEEDS)) yield { part, size: SEGMENTS_WEIGHT * page.sizeFor(NEEDS) };
  };
  return { name: labelOf(page.page.head.finalUri), warnings: page.namedWarnings(), parts };
}

/** Two parts are with the workers at a time. */
async function* sievedParts({ workers, requester }: Parts, memory: Memory, job: JobProfile): AsyncGenerator<Sieved> {
  const { callerId, signal, billing } = requester;
  async function* started() {
    for await (const { part, size } of memory.parts()) {
      await billing.work(size, 'count');
      const sieved = workers.run('sieveMemory', { part, job }, { size, callerId, signal });
      // A failure is thrown in its turn.
      sieved.catch(() => undefined);
      yield { sieved };
    }
  }
  try {
    for await (const { sieved } of readAhead(started(), 1)) yield await sieved;
  } catch (error) {
    throw namedError(memory.name, error);
  }
}

async function loadMemories(parts: Parts, memories: readonly Memory[], job: JobProfile) {
  const segments = new Map(job.targetLanguages.map((target) => [target, [] as string[]]));
  const [loaded, warnings]: [LoadedMemory[], Warning[]] = [[], []];
  let characters = 0;
  for (const memory of memories) {
    let sum: Sieved | undefined;
    for await (const part of sievedParts(parts, memory, job)) {
      for (const share of sharesOf(part)) for (const { length } of share.segments) characters += length;
      if (characters > MAX_KEPT_CHARACTERS)
        throw new WordwireError(
          'TOO_LARGE',
          'The translation memories have more than 128 Mi characters that could match this job. Quote the job in parts.',
        );
      if (sum) addSieved(sum, part);
      else sum = part;
    }
    if (!sum) continue;
    warnings.push(...unusedWarningsOf(memory.name, sum, job));
    const shares = sharesOf(sum);
    const firstUsed = Math.max(
      shares.findIndex(({ units }) => units > 0),
      0,
    );
    for (const [index, { segments: kept, units: usedUnits, ...languages }] of shares.entries()) {
      const target = job.targetLanguages[index] ?? null;
      segments.set(target, segments.get(target)?.concat(kept) ?? kept);
      if (index === firstUsed || (sum.hasTranslations && usedUnits > 0))
        loaded.push({ name: memory.name, units: sum.units, usedUnits, ...languages });
    }
  }
  return { segments, loaded, warnings, characters };
}

/** Sorts the segments of a page or a site count into match bands. `targetLanguage` is for the texts that name none. */
export async function findBands(
  parts: Parts,
  corpus: Corpus,
  memories: readonly Memory[],
  targetLanguage: string | null,
): Promise<Bands> {
  const [{ workers, requester }, characters] = [parts, corpus.sizeFor(NEEDS)];
  const { callerId, signal, billing } = requester;
  await billing.work(SEGMENTS_WEIGHT * characters, 'count');
  const input = { texts: await corpus.texts(NEEDS), targetLanguage };
  const timeoutMs = memories.length > 0 ? TIMEOUT_WITH_MEMORY_MS : corpus.timeoutMs;
  const limits = { size: SEGMENTS_WEIGHT * characters, callerId, signal, ...(timeoutMs && { timeoutMs }) };
  const job = memories.length > 0 ? await workers.run('jobProfile', { ...input, characters }, limits) : undefined;
  const taken = job && (await loadMemories(parts, memories, job));
  const size = limits.size + SEGMENTS_WEIGHT * (taken?.characters ?? 0);
  const bands = await workers.run('bands', { ...input, memory: taken?.segments ?? new Map() }, { ...limits, size });
  return { ...bands, memories: taken?.loaded ?? [], warnings: taken?.warnings ?? [] };
}
