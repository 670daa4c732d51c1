import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { OperationTypeNode } from 'graphql';
import { createYoga } from 'graphql-yoga';
import { credentialsOf } from '../../access/callers/callers.js';
import { clientAddressOf } from '../../access/callers/client-address.js';
import type { AddressRanges } from '../../base/address-ranges.js';
import { badInput, WordwireError } from '../../base/errors.js';
import { STEPS_PER_TURN } from '../../base/main-thread.js';
import type { Reservation } from '../../base/memory-budget.js';
import { Roster } from '../../base/roster.js';
import { Operation, type Peer } from '../graphql/operation.js';
import type { Answer } from '../graphql/present-errors.js';
import { LARGE_REQUEST_BYTES } from '../graphql/resources/shared-resources.js';
import { isStream, type Runner } from '../graphql/runner.js';
import { LargeAnswers } from '../large-answers.js';
import { FOREIGN_ORIGIN, type Origins } from '../origins.js';
import { dropRestOf, MAX_MESSAGE_BYTES, readRequestBody } from '../request.js';
import { sendBadRequest, sendChunks, sendError, sendJson, sendStream, sendText } from '../respond.js';
import type { Services } from '../services.js';
import { addCacheHeaders, addRateLimitHeaders, statusOf } from './answer-headers.js';
import { type FileDownload, uploadParamsOf } from './file-routes.js';
import { acceptsMultipart, MULTIPART_TYPE, multipartBodyOf } from './multipart-subscription.js';
import { plainRequestOf } from './plain-request.js';
import { isForm, uploadedFileIn } from './uploaded-file.js';
import { useRunner, type YogaCall } from './yoga-plugin.js';

/** The types that a browser sends only after a preflight. A form's types are refused, which prevents CSRF. */
const PREFLIGHTED_TYPE = /^application\/(?:json|graphql(?:\+json)?)\s*(?:;|$)/i;
const UPLOAD_STATUSES: Readonly<Record<string, number>> = { FORBIDDEN: 403, TOO_LARGE: 413, UNAVAILABLE: 503 };
const MAX_BATCH = 10;
const BODY_TAKEN =
  'The host program has read the body of this request. Call handleRequest before its parser, or set request.body to what it parsed.';
const ACCEPTS_EVENTS = /text\/event-stream|\*\/\*/;

function sendAnswer(
  response: ServerResponse,
  status: number,
  headers: OutgoingHttpHeaders,
  json: string,
  large: LargeAnswers,
): void | Promise<void> {
  const slices = large.expand(json);
  return slices ? sendChunks(response.writeHead(status, headers), slices) : sendText(response, status, headers, json);
}

async function* expanded(events: AsyncIterable<Uint8Array>, large: LargeAnswers): AsyncGenerator<Uint8Array> {
  for await (const event of events) {
    const slices = large.isEmpty ? undefined : large.expand(Buffer.from(event).toString());
    if (slices) yield* slices;
    else yield event;
  }
}

/** GraphQL by POST, GET and server-sent events. */
export class HttpTransport {
  private readonly yoga;
  /** Node tells only the first of several pipelined responses that their socket has closed. */
  private readonly operationsBySocket = new WeakMap<Socket, Roster<Operation>>();

  constructor(
    private readonly services: Services,
    private readonly runner: Runner,
    private readonly origins: Origins,
    private readonly trustedProxies: AddressRanges,
  ) {
    this.yoga = createYoga<{ call: YogaCall }>({
      schema: runner.schema,
      plugins: [useRunner(runner)],
      cors: false,
      graphiql: false,
      landingPage: false,
      logging: false,
      multipart: false,
      batching: { limit: MAX_BATCH },
      parserAndValidationCache: false,
    });
  }

  async handle(request: IncomingMessage, response: ServerResponse, headers: OutgoingHttpHeaders): Promise<void> {
    const isPost = request.method === 'POST';
    if (!isPost && !this.origins.admits(request.headers))
      return sendError(response, 403, headers, 'FORBIDDEN', FOREIGN_ORIGIN);
    if (isPost && isForm(request))
      return sendBadRequest(
        response,
        415,
        headers,
        'This path does not accept form data. POST a file to /uploads, and use the uri in the answer.',
      );
    if (isPost && request.readableEnded && (request as { body?: unknown }).body === undefined)
      return sendBadRequest(response, 400, headers, BODY_TAKEN);
    if (isPost && !PREFLIGHTED_TYPE.test(request.headers['content-type'] ?? ''))
      return sendBadRequest(response, 415, headers, 'Send the request with Content-Type: application/json.');
    const body = isPost ? await this.readBody(request) : null;
    if (body instanceof WordwireError)
      return sendError(response, 503, { ...headers, 'retry-after': '1' }, body.code, body.message);
    if (body === undefined)
      return sendError(response, 413, headers, 'TOO_LARGE', 'A request body may have at most 1 MiB.');

    const call = this.begin(request, response, String(headers['x-request-id']));
    const plain = body && plainRequestOf(request.headers, body);
    if (!plain) return this.answerThroughYoga(call, body, response, headers);
    const result = await this.runner.run(plain.params, call.operation);
    if (isStream(result)) {
      call.stream = result;
      return this.answerThroughYoga(call, body, response, headers);
    }
    headers['content-type'] = plain.answerType;
    addRateLimitHeaders([call.operation], headers);
    const json = JSON.stringify(call.largeAnswers.withPlaceholder(result, call.operation));
    return sendAnswer(
      response,
      call.status ?? statusOf(result, plain.answerType, headers),
      headers,
      json,
      call.largeAnswers,
    );
  }

  async download(
    download: FileDownload,
    request: IncomingMessage,
    response: ServerResponse,
    headers: OutgoingHttpHeaders,
  ): Promise<void> {
    const { operation } = this.begin(request, response, String(headers['x-request-id']));
    const result = (await this.runner.run(download.params, operation)) as Answer;
    addRateLimitHeaders([operation], headers);
    const file = (result.data as { siteCount?: { file: string } | null } | undefined)?.siteCount?.file;
    if (file !== undefined) return sendText(response, 200, { ...headers, ...download.headers }, file);
    if (!result.errors)
      return sendBadRequest(response, 404, headers, 'There is no site count with this id. It may have expired.');
    const status = statusOf({ errors: result.errors }, 'application/graphql-response+json', headers);
    return sendJson(response, status < 400 ? 503 : status, headers, { errors: result.errors });
  }

  async upload(request: IncomingMessage, response: ServerResponse, headers: OutgoingHttpHeaders): Promise<void> {
    // A form can post any bytes without a preflight.
    if (!this.origins.admits(request.headers)) return sendError(response, 403, headers, 'FORBIDDEN', FOREIGN_ORIGIN);
    const { operation } = this.begin(request, response, String(headers['x-request-id']));
    operation.peer.openFile = () => uploadedFileIn(request);
    const { data, errors } = (await this.runner.run(uploadParamsOf(request), operation)) as Answer;
    addRateLimitHeaders([operation], headers);
    if (!errors) return sendJson(response, 200, headers, (data as { upload: unknown }).upload);
    dropRestOf(request);
    const status = statusOf({ errors }, 'application/graphql-response+json', headers);
    return sendJson(response, UPLOAD_STATUSES[String(errors[0]?.extensions.code)] ?? Math.max(status, 400), headers, {
      errors,
    });
  }

  /** A body that may be large is read only if its address has memory left for it, and is parsed in a turn of its own. */
  private readBody(request: IncomingMessage): Promise<string | undefined | WordwireError> {
    const length = Math.min(Number(request.headers['content-length'] ?? MAX_MESSAGE_BYTES), MAX_MESSAGE_BYTES);
    if (length <= LARGE_REQUEST_BYTES) return readRequestBody(request);
    const { requests, mainThread } = this.services.resources;
    const { network } = clientAddressOf(request, this.trustedProxies);
    let reservation: Reservation | undefined;
    request.once('close', () => reservation?.release());
    return readRequestBody(request, (bytes) => {
      if (bytes > LARGE_REQUEST_BYTES) reservation ??= requests.tryReserve(network, length);
      return bytes <= LARGE_REQUEST_BYTES || reservation ? undefined : requests.refusal();
    }).then(async (body) => {
      if (reservation) await mainThread.take(network, STEPS_PER_TURN);
      return body;
    });
  }

  private async answerThroughYoga(
    call: YogaCall,
    body: string | null,
    response: ServerResponse,
    headers: OutgoingHttpHeaders,
  ): Promise<void> {
    const request = response.req;
    const { method = 'GET', url = '' } = request;
    const { accept = '*/*', 'content-type': type = '' } = request.headers;
    const query = url.includes('?') ? url.slice(url.indexOf('?')) : '';
    const init = { method, headers: { accept, 'content-type': type.toLowerCase() }, body };
    const answer = await this.yoga.handleRequest(
      new this.yoga.fetchAPI.Request(`http://localhost/graphql${query}`, init),
      {
        call,
      },
    );

    const { operation, result, stream, largeAnswers } = call;
    addRateLimitHeaders(call.batch ?? [operation], headers);
    if (stream && operation.peer.transport === 'multipart')
      return sendStream(
        response,
        200,
        { ...headers, 'content-type': MULTIPART_TYPE },
        multipartBodyOf(stream, operation, largeAnswers),
      );
    const contentType = answer.headers.get('content-type') ?? 'text/plain';
    const status =
      call.status ?? (result && answer.status !== 406 ? statusOf(result, contentType, headers) : answer.status);
    headers['content-type'] = contentType;
    if (status === 405) headers.allow = method === 'GET' ? 'POST' : 'GET, POST';
    if (!contentType.includes('json') && answer.body)
      return sendStream(response, status, headers, expanded(answer.body, largeAnswers));
    if (method === 'GET' && result) addCacheHeaders(operation, headers);
    return sendAnswer(response, status, headers, await answer.text(), largeAnswers);
  }

  private begin(request: IncomingMessage, response: ServerResponse, requestId: string): YogaCall {
    const { headers, url = '', method } = request;
    const refuse = (status: number, message: string): never => {
      call.status = status;
      throw badInput(message);
    };
    const isMultipart = acceptsMultipart(headers.accept);
    const admit = (type: OperationTypeNode): void => {
      if (type === 'mutation' && method !== 'POST') refuse(405, 'A mutation needs a POST request.');
      if (type !== 'subscription') return;
      if (call.batch) throw badInput('A subscription cannot be part of a batch.');
      if (!isMultipart && !ACCEPTS_EVENTS.test(headers.accept ?? '*/*'))
        refuse(406, "A subscription needs Accept: text/event-stream, Apollo's multipart protocol, or a WebSocket.");
    };
    const peer: Peer = {
      transport: isMultipart ? 'multipart' : headers.accept === 'text/event-stream' ? 'sse' : 'http',
      requestId,
      address: clientAddressOf(request, this.trustedProxies),
      credentials: credentialsOf(headers),
      headers,
      url,
      admit,
    };
    const call: YogaCall = { operation: this.operationFor(peer, response), largeAnswers: new LargeAnswers() };
    return call;
  }

  private operationFor(peer: Peer, response: ServerResponse): Operation {
    const { socket } = response.req;
    const operation = new Operation(this.services, peer);
    const remove = this.operationsOn(socket).add(operation);
    response.on('close', () => {
      remove();
      operation.end();
    });
    if (socket.destroyed) operation.end();
    return operation;
  }

  private operationsOn(socket: Socket): Roster<Operation> {
    const known = this.operationsBySocket.get(socket);
    if (known) return known;
    const open = new Roster<Operation>();
    this.operationsBySocket.set(socket, open);
    socket.once('close', () => {
      for (const operation of open.members()) operation.end();
    });
    return open;
  }
}
