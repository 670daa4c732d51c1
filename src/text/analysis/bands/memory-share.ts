import { plural } from '../../../base/plural.js';
import type { Warning } from '../../warning.js';

/** What a memory has to know of a job. Languages are primary tags. */
export interface JobProfile {
  /** The bytes of a `JobFilter`. */
  filter: Uint8Array;
  sourceLanguages: string[];
  /** Each that a text of the job goes into. Null stands for one that is not known. */
  targetLanguages: (string | null)[];
}

/** The units of a memory that are of use for one target language. */
export interface Share {
  units: number;
  /** Only those that can match the job. */
  segments: string[];
  sourceLanguage: string | null;
  targetLanguage: string | null;
}

export interface Sieved {
  units: number;
  hasTranslations: boolean;
  /** What counts if the whole file turns out to have no translation. */
  untranslated: Share;
  /** In the order of the job's `targetLanguages`. */
  byTarget: Share[];
}

/** What was taken from a memory for one target language. */
export interface LoadedMemory extends Omit<Share, 'segments' | 'units'> {
  name: string;
  units: number;
  usedUnits: number;
}

/** Regions and letter case make no difference to a memory. */
export function primaryLanguageOf(tag: string | null | undefined): string | null {
  const primary = /^[a-z]{2,3}(?![a-z])/i.exec(tag?.trim() ?? '')?.[0].toLowerCase();
  if (!primary || primary === 'und') return null;
  return primary === 'no' ? 'nb' : primary;
}

function addShare(sum: Share, part: Share | undefined): void {
  if (!part) return;
  sum.units += part.units;
  for (const segment of part.segments) sum.segments.push(segment);
  sum.sourceLanguage ??= part.sourceLanguage;
  sum.targetLanguage ??= part.targetLanguage;
}

/** Adds the next part of a memory to the sum of those before. */
export function addSieved(sum: Sieved, part: Sieved): void {
  sum.units += part.units;
  sum.hasTranslations ||= part.hasTranslations;
  if (sum.hasTranslations) sum.untranslated.segments = [];
  else addShare(sum.untranslated, part.untranslated);
  for (const [index, share] of sum.byTarget.entries()) addShare(share, part.byTarget[index]);
}

/** One for each target language. A file with no translation at all is an earlier version, and counts whole. */
export const sharesOf = ({ hasTranslations, untranslated, byTarget }: Sieved): Share[] =>
  byTarget.map((share) => (hasTranslations ? share : untranslated));

export function unusedWarningsOf(
  name: string,
  sieved: Sieved,
  { sourceLanguages, targetLanguages }: JobProfile,
): Warning[] {
  if (sharesOf(sieved).some(({ units }) => units > 0)) return [];
  const [sourceLanguage = null, targetLanguage = null] = [sourceLanguages[0], targetLanguages[0]];
  return [{ code: 'UNUSED_MEMORY', units: sieved.units, sourceLanguage, targetLanguage, about: name }];
}

/** Such as "84,200 of 90,000 units, en → de". */
export function summaryOfMemory({ units, usedUnits, sourceLanguage, targetLanguage }: LoadedMemory): string {
  const pair = targetLanguage ? `, ${sourceLanguage ? `${sourceLanguage} →` : 'into'} ${targetLanguage}` : '';
  return `${usedUnits.toLocaleString('en')} of ${plural(units, 'unit', units.toLocaleString('en'))}${pair}`;
}
