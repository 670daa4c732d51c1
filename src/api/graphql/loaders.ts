import DataLoader from 'dataloader';
import { badInput } from '../../base/errors.js';
import { MAX_WORDS, tooManyWords } from '../../pages/input.js';
import type { PageRequest } from '../../pages/page.js';
import type { Counts, PageDetails } from '../../pages/page-details.js';
import type { Requester } from '../../pages/requester.js';
import type { Terms } from '../../text/words/terms.js';
import type { Services } from '../services.js';

/**
 * A batch's result whose answers arrive one by one, so that a slow page holds up no other.
 * DataLoader resolves each load with its answer, promise or not; its types don't say so.
 */
const batchOfPromises = <T>(answers: Promise<T>[]): Promise<T[]> => Promise.resolve(answers as unknown as T[]);

interface CountRequest {
  request: PageRequest;
  terms: Terms;
  /** The copy to count on, when the operation holds one already. */
  page?: PageDetails | undefined;
}

const idOf = ({ uri, route = '', view, fetchedAfter }: PageRequest): string =>
  `${view.key} ${fetchedAfter} ${uri}${route}`;

/** One operation's access to pages: however many fields ask about a page, each tier is asked once. */
export class Loaders {
  private readonly uris = new Set<string>();
  private readonly keys = new Set<string>();
  private loadedPages: DataLoader<PageRequest, PageDetails, string> | undefined;
  private readonly counts = new DataLoader<CountRequest, Counts>(
    (requests) => batchOfPromises(this.countTogether(requests)),
    {
      cache: false,
      batchScheduleFn: (dispatch) => this.schedule(dispatch),
    },
  );
  private fieldsAtGate = 0;
  private readonly heldBatches: (() => void)[] = [];

  constructor(
    private readonly services: Services,
    private readonly requester: Requester,
  ) {}

  details(request: PageRequest): Promise<PageDetails> {
    this.admitPage(request.uri);
    const load = (requests: readonly PageRequest[]) => batchOfPromises(requests.map((one) => this.open(one)));
    this.loadedPages ??= new DataLoader(load, {
      cacheKeyFn: idOf,
      batchScheduleFn: (dispatch) => this.schedule(dispatch),
    });
    return this.loadedPages.load(request);
  }

  count(request: PageRequest, terms: Terms, page?: PageDetails): Promise<Counts> {
    const { keys } = terms;
    if (keys.length === 0) return Promise.resolve([]);
    this.admitPage(request.uri);
    for (const key of keys) this.keys.add(key);
    if (this.keys.size > MAX_WORDS) throw tooManyWords(this.keys.size);
    return this.counts.load({ request, terms, page });
  }

  /** Fields come through their limits at different moments. Batches wait for them, so that they stay whole. */
  async waitFor<Result>(turn: Promise<Result>): Promise<Result> {
    this.fieldsAtGate++;
    try {
      return await turn;
    } finally {
      if (--this.fieldsAtGate === 0) for (const dispatch of this.heldBatches.splice(0)) this.schedule(dispatch);
    }
  }

  /** Resolves once the fields that have started are all through their limits. */
  afterGates(): Promise<void> {
    return new Promise((resolve) => this.schedule(resolve));
  }

  /** After all I/O that is ready now. A busy server then reads, counts and writes in runs, which is cheaper than in turns. */
  private schedule(dispatch: () => void): void {
    setImmediate(() => (this.fieldsAtGate > 0 ? this.heldBatches.push(dispatch) : dispatch()));
  }

  private admitPage(uri: string): void {
    const { maxPagesPerOperation } = this.services.settings;
    if (!this.uris.has(uri) && this.uris.size >= maxPagesPerOperation) {
      throw badInput(`An operation may name at most ${maxPagesPerOperation} distinct pages.`);
    }
    this.uris.add(uri);
  }

  private async open(request: PageRequest): Promise<PageDetails> {
    const details = await this.services.engine.open(request, this.requester);
    this.services.observer.tierHit(details.page.source);
    return details;
  }

  private countTogether(requests: readonly CountRequest[]): Promise<Counts>[] {
    if (requests.length === 1) return requests.map((only) => this.countOnPage(only));
    const groupOf = ({ request, terms, page }: CountRequest): string =>
      `${Boolean(page)} ${terms.match} ${idOf(request)}`;
    const groups = new Map<string, { first: CountRequest; places: Map<string, number>; counts?: Promise<Counts> }>();
    const members = requests.map((member) => {
      const group = groups.get(groupOf(member)) ?? { first: member, places: new Map<string, number>() };
      groups.set(groupOf(member), group);
      for (const key of member.terms.keys) if (!group.places.has(key)) group.places.set(key, group.places.size);
      return { group, keys: member.terms.keys };
    });
    return members.map(async ({ group, keys }) => {
      group.counts ??= this.countOnPage({
        ...group.first,
        terms: { ...group.first.terms, keys: [...group.places.keys()] },
      });
      const counts = await group.counts;
      return keys.map((key) => counts[group.places.get(key) ?? 0] as Counts[number]);
    });
  }

  private async countOnPage({ request, terms, page }: CountRequest): Promise<Counts> {
    const { engine } = this.services;
    return page
      ? engine.countOn(page, terms)
      : engine.count(request, terms, this.requester, () => this.details(request));
  }
}
