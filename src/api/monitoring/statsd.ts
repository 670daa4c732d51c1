import { isIPv6 } from 'node:net';
import { StatsD } from 'hot-shots';
import { hostOf } from '../../base/address-ranges.js';

const DEFAULT_PORT = 8125;
const FLUSH_MS = 1000;
/** Keeps a packet within an Ethernet frame. */
const PACKET_BYTES = 1400;

type Labels = Record<string, string>;

const nameOf = (name: string, labels: Labels): string => [name, ...Object.values(labels)].join('.').toLowerCase();

/** Plain StatsD has no tags, so the values of labels are part of a name. */
export class Statsd {
  private readonly client: StatsD;
  private readonly gauges = new Map<string, () => [Labels, number][]>();
  private readonly timer = setInterval(() => this.sendGauges(), FLUSH_MS).unref();

  constructor(address: string) {
    const url = new URL(address);
    this.client = new StatsD({
      host: hostOf(url),
      port: Number(url.port || DEFAULT_PORT),
      udpSocketOptions: { type: isIPv6(hostOf(url)) ? 'udp6' : 'udp4' },
      prefix: 'wordwire.',
      aggregation: { flushInterval: FLUSH_MS },
      maxBufferSize: PACKET_BYTES,
      bufferFlushInterval: FLUSH_MS,
      // Or Datadog's variables in the environment would change the format.
      datadog: false,
      includeDataDogTags: false,
      errorHandler: () => undefined,
    });
  }

  count(name: string, labels: Labels): void {
    this.client.increment(nameOf(name, labels));
  }

  time(name: string, labels: Labels, ms: number): void {
    this.client.timing(nameOf(name, labels), Number(ms.toFixed(2)));
  }

  gauge(name: string, read: () => [Labels, number][]): void {
    this.gauges.set(name, read);
  }

  close(): Promise<unknown> {
    clearInterval(this.timer);
    this.sendGauges();
    return new Promise((resolve) => this.client.close(resolve));
  }

  private sendGauges(): void {
    for (const [name, read] of this.gauges)
      for (const [labels, value] of read()) this.client.gauge(nameOf(name, labels), value);
  }
}
