import { badInput, WordwireError } from '../../base/errors.js';
import { isUploadAddress } from '../../base/upload-address.js';
import { lacksPart, type Warning } from '../../text/warning.js';
import { andThen } from '../counts/count-text.js';
import { type FoundPage, isReadFor, type PageRequest } from '../page.js';
import { renderedUriOf } from '../page-head.js';
import type { Requester } from '../requester.js';
import { type View, WHOLE_PAGE } from '../view.js';
import type { CopyFinder } from './copy-finder.js';
import type { ViewCache } from './view-cache.js';

type Found = FoundPage | undefined | Promise<FoundPage | undefined>;

export const cannotRenderFile = (): WordwireError => badInput('Only web pages can be rendered, not files.');

function needsBrowser({ body }: FoundPage, { render }: View): boolean {
  return render === 'ALWAYS' ? body.description.format === 'HTML' : render === 'AUTO' && body.isShell;
}

const renderedRequestOf = (request: PageRequest): PageRequest => ({
  ...request,
  uri: renderedUriOf(request.uri, request.route),
});

/** An earlier release did not store which part was missing. */
const mayLackForbiddenFrame = (warning: Warning): boolean =>
  lacksPart(warning, 'forbiddenFrame') || (warning.code === 'MISSING_PARTS' && 'message' in warning);

/** robots.txt binds crawls only, so what one left out is rendered anew for others. */
const suits = ({ head }: FoundPage, { crawl }: Requester): boolean =>
  crawl !== undefined || !head.renderWarnings?.some(mayLackForbiddenFrame);

/**
 * Answers a request with the copy and the text that its view asks for. The plain copy always comes first: it tells
 * whether there is a page at all, and whether that needs a browser.
 */
export class PageFinder {
  constructor(
    private readonly copies: CopyFinder,
    private readonly views: ViewCache,
  ) {}

  async get(request: PageRequest, requester: Requester): Promise<FoundPage> {
    return this.fromPlain(await this.copies.get(request, requester), request, requester);
  }

  /** For a requester that has the plain copy already. */
  async fromPlain(copy: FoundPage, request: PageRequest, requester: Requester): Promise<FoundPage> {
    const plain = await this.readFor(copy, WHOLE_PAGE, requester);
    return this.readFor(await this.copyFor(plain, request, requester), request.view, requester);
  }

  /** The plain copy itself, or the rendered one if the view needs that. */
  private async copyFor(plain: FoundPage, request: PageRequest, requester: Requester): Promise<FoundPage> {
    const { view } = request;
    if (!needsBrowser(plain, view)) return plain;
    if (isUploadAddress(request.uri)) {
      if (view.render === 'AUTO') return plain;
      throw cannotRenderFile();
    }
    return this.renderedCopy(renderedRequestOf(request), requester).catch((error: unknown) => {
      const mayStandIn = view.render === 'AUTO' && error instanceof WordwireError && !error.details.isBotCheck;
      if (!mayStandIn || requester.signal.aborted) throw error;
      return { ...plain, renderFailure: error };
    });
  }

  private async renderedCopy(request: PageRequest, requester: Requester): Promise<FoundPage> {
    const copy = await this.copies.get(request, requester);
    return suits(copy, requester)
      ? copy
      : this.copies.get({ ...request, fetchedAfter: copy.head.fetchedAt }, requester);
  }

  /** Answers at once in the usual case, as this is the hot path. */
  fromMemory(request: PageRequest, requester: Requester): Found {
    const { view } = request;
    const viewed = (page: FoundPage | undefined): Found =>
      page && suits(page, requester) ? this.readFor(page, view, requester) : undefined;
    return andThen(this.copies.fromMemory(request), (plain) => {
      if (!plain || !isReadFor(plain, WHOLE_PAGE)) return undefined;
      return needsBrowser(plain, view)
        ? andThen(this.copies.fromMemory(renderedRequestOf(request)), viewed)
        : viewed(plain);
    });
  }

  readFor(page: FoundPage, view: View, requester: Requester): FoundPage | Promise<FoundPage> {
    return this.views.readFor(page, view, requester);
  }
}
