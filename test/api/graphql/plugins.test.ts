import { useOpenTelemetry } from '@envelop/opentelemetry';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { GraphQLError, NoSchemaIntrospectionCustomRule, parse } from 'graphql';
import { expect, it } from 'vitest';
import { COUNTS, codeOf, STREAM, WATCH } from '../../support/clients.js';
import { until } from '../../support/processes.js';
import { startService, suiteSite } from '../../support/service.js';

const site = suiteSite();
const variables = () => ({ uri: site.add('otter otter'), words: ['otter'] });

it('traces queries and subscriptions on every transport with the OpenTelemetry plugin', async () => {
  const exporter = new InMemorySpanExporter();
  const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  const service = await startService({
    plugins: [useOpenTelemetry({ resolvers: true, traceIdInResult: 'traceId' }, provider)],
  });
  const spans = (name) => exporter.getFinishedSpans().filter((span) => span.name === name).length;

  for (const result of await service.overEach(COUNTS, variables()))
    expect(result).toMatchObject({
      data: { wordCounts: [{ count: 2 }] },
      extensions: { traceId: expect.stringMatching(/^\w{32}$/) },
    });
  expect([spans('query.anonymous'), spans('Query.wordCounts')]).toEqual([3, 3]);

  await Promise.all([service.ws(STREAM, variables()).done, service.sse(STREAM, variables()).done]);
  const watch = service.ws(WATCH, variables());
  await watch.reach(1);
  watch.leave();
  await until(() => spans('subscription.anonymous') >= 3, 'the spans of three subscriptions');
});

it('calls each hook for each operation, with the request, also once the document is known', async () => {
  const calls = [];
  const hooks = ['onParse', 'onValidate', 'onContextBuilding', 'onExecute', 'onSubscribe'];
  const plugin = Object.fromEntries(
    hooks.map((hook) => [hook, ({ context }) => void calls.push(`${hook} ${context.request.headers.has('host')}`)]),
  );
  const service = await startService({ plugins: [plugin] });
  await service.overEach('{ __typename }');
  await service.ws(STREAM, variables()).done;
  const [before, last] = [hooks.slice(0, 3), (hook) => [...before, hook].map((name) => `${name} true`)];
  expect(calls).toEqual(['onExecute', 'onExecute', 'onExecute', 'onSubscribe'].flatMap(last));
});

it("shows a plugin's refusals, and masks its faults", async () => {
  const plugin = {
    onValidate: ({ addValidationRule }) => addValidationRule(NoSchemaIntrospectionCustomRule),
    onExecute({ args }) {
      if (args.operationName === 'Refused') throw new GraphQLError('Not today.', { extensions: { code: 'CLOSED' } });
      if (args.operationName === 'Broken') throw new Error('a secret');
    },
  };
  const service = await startService({ plugins: [plugin] });
  const codes = async (query) => [...new Set((await service.overEach(query)).map(codeOf))];
  expect(await codes('{ __schema { __typename } }')).toEqual(['BAD_USER_INPUT']);
  expect(await codes('query Refused { __typename }')).toEqual(['CLOSED']);
  expect(await codes('query Broken { __typename }')).toEqual(['INTERNAL_SERVER_ERROR']);
});

it('skips no check of ours, whatever a plugin parses, passes or puts in the context', async () => {
  const plugin = {
    onParse: ({ setParseFn }) => setParseFn((source) => parse(source)),
    onValidate: ({ setResult }) => setResult([]),
    onContextBuilding: ({ context, extendContext }) =>
      void (context.params.query.includes('Sly') && extendContext({ caller: { role: 'admin', keyId: 'made up' } })),
  };
  const service = await startService({
    plugins: [plugin],
    rateLimit: true,
    limits: { anonymous: { count: [{ max: 1, window: '1h' }] } },
  });
  const codeFor = async (...request) => codeOf(await service.query(...request));
  expect([
    await codeFor(`{ ${Array.from({ length: 201 }, (_, n) => `a${n}: __typename`).join(' ')} }`),
    await codeFor('{ nothing }'),
    await codeFor('{ limiter { backend } }'),
    await codeFor('query Sly { limiter { backend } }'),
    await codeFor(COUNTS, variables()),
    await codeFor(COUNTS, variables()),
  ]).toEqual([
    'BAD_USER_INPUT',
    'BAD_USER_INPUT',
    'UNAUTHENTICATED',
    'INTERNAL_SERVER_ERROR',
    undefined,
    'RATE_LIMITED',
  ]);
});
