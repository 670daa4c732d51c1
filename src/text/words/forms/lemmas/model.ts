import type { PackedDictionary } from './dictionary.js';

/** A form, its lemma, and how often the treebanks have the two together. */
export type Attested = [form: string, lemma: string, count: number];

/** What is known of a language's words. All of them are folded. */
export interface Knowledge {
  attested: Attested[];
  /** The commonest part of speech of each attested lemma. */
  classes: [lemma: string, partOfSpeech: string][];
  /** Of the irregular words, and of models for the regular ones. Each is a lemma, then its forms. */
  tables: string[][];
  dictionary: PackedDictionary;
}

/** Stored format of `data/forms/LANGUAGE.br`: this, as JSON packed with Brotli. */
export interface LemmaModel extends Knowledge {
  /** Where each part comes from, and its licence. */
  sources: string[];
  /** By the slot of each feature. */
  weights: number[];
}
