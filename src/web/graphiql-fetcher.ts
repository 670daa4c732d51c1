// GraphiQL shows only the latest result of a subscription, so here each result holds all events so far.

const MAX_EVENTS = 1000;

interface Result {
  data?: unknown;
  errors?: unknown;
}

async function* gathered(body: ReadableStream<BufferSource>): AsyncGenerator<{ events: unknown[] }> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let [events, rest]: [unknown[], string] = [[], ''];
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = (rest + read.value).split('\n');
    rest = lines.pop() ?? '';
    const results: Result[] = lines
      .filter((line) => line.startsWith('data: {'))
      .map((line) => JSON.parse(line.slice(6)));
    events = [...events, ...results.map((result) => (result.errors ? result : result.data))].slice(-MAX_EVENTS);
    if (results.length > 0) yield { events };
  }
}

async function fetcher(params: object, options?: { headers?: Record<string, string> }): Promise<unknown> {
  const stop = new AbortController();
  const headers = new Headers(options?.headers);
  headers.set('content-type', 'application/json');
  headers.set('accept', 'application/json, text/event-stream');
  const response = await fetch(location.pathname, {
    method: 'POST',
    headers,
    body: JSON.stringify(params),
    signal: stop.signal,
  });
  if (!response.body || !response.headers.get('content-type')?.includes('event-stream')) return response.json();
  const results = gathered(response.body);
  const done = { done: true, value: undefined };
  // A generator's own `return` would wait for the next event, which a watch may never send.
  const iterator = {
    [Symbol.asyncIterator]: () => iterator,
    next: () => results.next().catch((error) => (stop.signal.aborted ? done : Promise.reject(error))),
    async return() {
      stop.abort();
      return done;
    },
  };
  return iterator;
}

Object.assign(globalThis, { wordwireFetcher: fetcher });
