import { createSocket, type Socket } from 'node:dgram';
import { isIPv6 } from 'node:net';
import { hostOf } from '../../base/address-ranges.js';

const DEFAULT_PORT = 8125;
const FLUSH_MS = 1000;
const MAX_TIMINGS_PER_FLUSH = 100;
/** Keeps a packet within an Ethernet frame. */
const LINES_PER_PACKET = 16;

type Labels = Record<string, string>;

const nameOf = (name: string, labels: Labels): string =>
  ['wordwire', name, ...Object.values(labels)].join('.').toLowerCase();

/** Gathers figures and sends them once a second, so that a request costs no packet. */
export class Statsd {
  private readonly host: string;
  private readonly port: number;
  private readonly socket: Socket;
  private readonly timer = setInterval(() => this.flush(), FLUSH_MS).unref();
  private readonly counts = new Map<string, number>();
  private readonly timings = new Map<string, { seen: number; samples: number[] }>();
  private readonly gauges = new Map<string, () => [Labels, number][]>();

  constructor(address: string) {
    const url = new URL(address);
    this.host = hostOf(url);
    this.port = Number(url.port || DEFAULT_PORT);
    this.socket = createSocket(isIPv6(this.host) ? 'udp6' : 'udp4')
      .on('error', () => undefined)
      .unref();
  }

  count(name: string, labels: Labels): void {
    const key = nameOf(name, labels);
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }

  time(name: string, labels: Labels, ms: number): void {
    const key = nameOf(name, labels);
    const timing = this.timings.get(key) ?? { seen: 0, samples: [] };
    this.timings.set(key, timing);
    if (timing.seen++ < MAX_TIMINGS_PER_FLUSH) timing.samples.push(ms);
  }

  gauge(name: string, read: () => [Labels, number][]): void {
    this.gauges.set(name, read);
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.flush();
    this.socket.close();
  }

  private async flush(): Promise<void> {
    const lines = [
      ...[...this.counts].map(([key, count]) => `${key}:${count}|c`),
      ...[...this.timings].flatMap(([key, { seen, samples }]) => {
        const rate = seen > samples.length ? `|@${(samples.length / seen).toFixed(4)}` : '';
        return samples.map((ms) => `${key}:${ms.toFixed(2)}|ms${rate}`);
      }),
      ...[...this.gauges].flatMap(([name, read]) =>
        read().map(([labels, value]) => `${nameOf(name, labels)}:${value}|g`),
      ),
    ];
    this.counts.clear();
    this.timings.clear();
    const sent: Promise<unknown>[] = [];
    while (lines.length > 0) {
      const packet = lines.splice(0, LINES_PER_PACKET).join('\n');
      sent.push(new Promise((resolve) => this.socket.send(packet, this.port, this.host, resolve)));
    }
    await Promise.all(sent);
  }
}
