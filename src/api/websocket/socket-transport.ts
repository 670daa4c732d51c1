import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { type ExecutionArgs, type ExecutionResult, type FormattedExecutionResult, GraphQLError, parse } from 'graphql';
import { CloseCode, type Context, handleProtocols, makeServer, type SubscribePayload } from 'graphql-ws';
import { WebSocketServer } from 'ws';
import { credentialsOf } from '../../access/callers/callers.js';
import { type ClientAddress, clientAddressOf } from '../../access/callers/client-address.js';
import { ConcurrencyLimit } from '../../access/limits/concurrency-limit.js';
import type { AddressRanges } from '../../base/address-ranges.js';
import { Operation, type Peer } from '../graphql/operation.js';
import type { Runner } from '../graphql/runner.js';
import { FOREIGN_ORIGIN, type Origins } from '../origins.js';
import { MAX_MESSAGE_BYTES, requestIdOf } from '../request.js';
import { refuseUpgrade } from '../respond.js';
import type { Services } from '../services.js';
import { Connection } from './connection.js';
import { OLD_PROTOCOL, refuseOldProtocol } from './old-protocol.js';
import { ExplainingWebSocket, SocketChannel } from './socket-channel.js';
import { OperationFailed, SocketOperation } from './socket-operation.js';

const GOING_AWAY = 1001;
/** graphql-ws wants a document before it executes. The runner parses the real one. */
const PLACEHOLDER = parse('{ __typename }');

/** `connectionParams` as headers. Some clients put theirs under `headers`. */
function fieldsOf(params: Record<string, unknown> = {}): Record<string, string> {
  const entries = Object.entries({ ...(typeof params.headers === 'object' && params.headers), ...params });
  return Object.fromEntries(
    entries.flatMap(([name, value]) =>
      value && typeof value !== 'object' ? [[name.toLowerCase(), String(value)]] : [],
    ),
  );
}

/** GraphQL over WebSocket, by the graphql-ws protocol. */
export class SocketTransport {
  readonly channels = new Set<SocketChannel>();
  private readonly perAddress: ConcurrencyLimit;
  private readonly keepAlive: NodeJS.Timeout;
  private readonly webSockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    autoPong: false,
    maxPayload: MAX_MESSAGE_BYTES,
    WebSocket: ExplainingWebSocket,
    handleProtocols: (offered) => handleProtocols(offered) || (offered.has(OLD_PROTOCOL) && OLD_PROTOCOL),
  });
  private readonly protocol = makeServer<Record<string, unknown>, Connection>({
    connectionInitWaitTimeout: 10_000,
    onConnect({ extra, connectionParams }) {
      const { peer } = extra;
      const fields = fieldsOf(connectionParams ?? undefined);
      // A real header may have been set by a proxy, so only for credentials does the client's word count more.
      extra.peer = {
        ...peer,
        headers: { ...fields, ...peer.headers },
        credentials: credentialsOf({ ...peer.headers, ...fields }),
      };
    },
    onSubscribe: (context, _id, payload) => this.begin(context, payload),
    execute: ({ rootValue }) => rootValue as AsyncIterable<ExecutionResult>,
    // The runner's answers are ready to send as they are.
    onNext: (_context, _id, _payload, _args, answer) => answer as FormattedExecutionResult,
    onError: (_context, _id, _payload, [first]) =>
      first?.originalError instanceof OperationFailed ? first.originalError.errors : undefined,
  });

  constructor(
    private readonly services: Services,
    private readonly runner: Runner,
    private readonly origins: Origins,
    private readonly trustedProxies: AddressRanges,
  ) {
    const { maxConnectionsPerAddress, keepAliveInterval } = services.settings;
    this.perAddress = new ConcurrencyLimit(maxConnectionsPerAddress);
    this.keepAlive = setInterval(() => {
      for (const channel of this.channels) channel.checkAlive();
    }, keepAliveInterval).unref();
    this.webSockets.on('headers', (headers, request) =>
      headers.push(`X-Request-Id: ${request.headers['x-request-id']}`),
    );
  }

  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const { headers, url = '' } = request;
    const address = clientAddressOf(request, this.trustedProxies);
    const refusal = this.admit(request, address, socket);
    if (refusal) {
      refuseUpgrade(socket, ...refusal);
      return;
    }
    const requestId = requestIdOf(request);
    headers['x-request-id'] = requestId;
    const peer: Peer = {
      transport: 'websocket',
      requestId,
      address,
      credentials: credentialsOf(headers),
      headers,
      url,
    };
    this.webSockets.handleUpgrade(request, socket, head, (webSocket) =>
      webSocket.protocol === OLD_PROTOCOL
        ? refuseOldProtocol(webSocket)
        : this.open(new SocketChannel(webSocket, socket), peer),
    );
  }

  /** Clients take "going away" as a reason to connect again and resubscribe. */
  async close(): Promise<void> {
    clearInterval(this.keepAlive);
    const closing = [...this.channels].map(({ webSocket }) => {
      const timer = setTimeout(() => webSocket.terminate(), 1000);
      webSocket.close(GOING_AWAY, 'The server is shutting down.');
      return new Promise((resolve) => webSocket.once('close', resolve)).finally(() => clearTimeout(timer));
    });
    await Promise.all(closing);
  }

  /** Takes a place for the connection, or says why not. */
  private admit(
    { headers }: IncomingMessage,
    from: ClientAddress,
    socket: Duplex,
  ): [status: number, why: string] | undefined {
    if (!this.origins.admits(headers)) return [403, FOREIGN_ORIGIN];
    if (this.runner.capacity.isDraining) return [503, 'The server is shutting down.'];
    if (this.services.policy.isExemptAddress(from.address)) return undefined;
    const giveBack = this.perAddress.take(from.network);
    if (!giveBack) return [429, `An address may have at most ${this.perAddress.max} connections.`];
    socket.once('close', giveBack);
    return undefined;
  }

  private open(channel: SocketChannel, peer: Peer): void {
    const { webSocket } = channel;
    const connection = new Connection(peer, webSocket);
    const fail = (error: unknown): void => {
      this.services.log.error({ requestId: peer.requestId, err: error }, 'a WebSocket failed unexpectedly');
      webSocket.close(CloseCode.InternalServerError, 'Unexpected error.');
    };
    const onClosed = this.protocol.opened(
      {
        protocol: webSocket.protocol,
        send(message) {
          const slices = connection.largeAnswers.expand(message);
          return slices ? channel.sendSlices(slices) : channel.send(message);
        },
        close: (code, reason) =>
          webSocket.close(code, reason && Buffer.byteLength(reason) > 123 ? 'Bad request.' : reason),
        onMessage: (receive) =>
          webSocket.on('message', (data) => {
            if (webSocket.readyState === webSocket.OPEN) receive(String(data)).catch(fail);
          }),
      },
      connection,
    );
    this.channels.add(channel);
    // `ws` closes the socket itself after a protocol error.
    webSocket.on('error', () => undefined);
    webSocket.once('close', (code, reason) => {
      this.channels.delete(channel);
      for (const operation of connection.operations) operation.end();
      onClosed(code, String(reason)).catch(fail);
    });
  }

  private begin(
    { extra: connection }: Context<Record<string, unknown>, Connection>,
    payload: SubscribePayload,
  ): ExecutionArgs | GraphQLError[] {
    const max = this.services.settings.maxSubscriptionsPerSocket;
    if (connection.operations.size >= max) {
      this.services.observer.error('BAD_USER_INPUT');
      const message = `A socket may have at most ${max} subscriptions and other operations open at once.`;
      return [new GraphQLError(message, { extensions: { code: 'BAD_USER_INPUT' } })];
    }
    const operation = new Operation(this.services, connection.peer);
    connection.add(operation);
    return {
      schema: this.runner.schema,
      document: PLACEHOLDER,
      rootValue: new SocketOperation(this.runner, payload, operation, connection),
      contextValue: null,
    };
  }
}
