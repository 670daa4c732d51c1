import { monitorEventLoopDelay } from 'node:perf_hooks';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Observer } from '../../base/observer.js';
import { Statsd } from './statsd.js';

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 15, 60];
const DELAY_RESOLUTION_MS = 10;
const DELAY_WINDOW_MS = 10_000;

type Labels = Record<string, string>;
type GaugeValue = [labels: Labels, value: number];

/** The same figures for Prometheus and, if set, StatsD. */
export class Metrics implements Observer {
  readonly registry = new Registry();
  private readonly statsd: Statsd | undefined;
  private readonly delay = monitorEventLoopDelay({ resolution: DELAY_RESOLUTION_MS });
  private readonly delayTimer: NodeJS.Timeout;
  private readonly operations = this.counter('operations', 'Operations that have ended', ['transport', 'type']);
  private readonly operationTime = this.timer('operation_duration', 'Time from the start of an operation to its end', [
    'type',
  ]);
  private readonly errors = this.counter('errors', 'GraphQL errors', ['code']);
  private readonly tierHits = this.counter('tier_hits', 'Page requests that each tier answered', ['tier']);
  private readonly downloads = this.counter('downloads', 'Attempts to download a page', ['outcome']);
  private readonly downloadTime = this.timer('download_duration', 'Time to download and read a page', []);
  private readonly decisions = this.counter('limiter_decisions', 'Decisions of the limiter', ['pool', 'decision']);
  private readonly checks = this.counter('watch_checks', 'Checks of watched pages', ['outcome']);
  private readonly lateness = this.timer('watch_lateness', 'Time from when a check was due until it began', []);
  private readonly deliveries = this.counter('webhook_deliveries', 'Calls to webhooks', ['outcome']);

  constructor(statsdUrl: string | undefined) {
    this.statsd = statsdUrl ? new Statsd(statsdUrl) : undefined;
    this.delay.enable();
    let lastWindow = 0;
    const worstDelay = (): number => Math.max(this.delay.max / 1e6 - DELAY_RESOLUTION_MS, 0) / 1000;
    this.delayTimer = setInterval(() => {
      lastWindow = worstDelay();
      this.delay.reset();
    }, DELAY_WINDOW_MS).unref();
    this.gauge('event_loop_delay_seconds', 'The longest stall of the event loop in the last 10 to 20 s', [], () => [
      [{}, Math.max(lastWindow, worstDelay())],
    ]);
    this.gauge('memory_bytes', 'Memory of the process', ['kind'], () => {
      const { rss, heapUsed } = process.memoryUsage();
      return [
        [{ kind: 'resident' }, rss],
        [{ kind: 'heap' }, heapUsed],
      ];
    });
  }

  tierHit(tier: string): void {
    this.tierHits({ tier });
  }

  download(outcome: string, seconds: number): void {
    this.downloads({ outcome });
    this.downloadTime({}, seconds);
  }

  limiterDecision(pool: string, isAllowed: boolean): void {
    this.decisions({ pool, decision: isAllowed ? 'allowed' : 'refused' });
  }

  operation(transport: string, type: string, seconds: number): void {
    this.operations({ transport, type });
    this.operationTime({ type }, seconds);
  }

  error(code: string): void {
    this.errors({ code });
  }

  watchCheck(outcome: string, lateSeconds: number): void {
    this.checks({ outcome });
    this.lateness({}, lateSeconds);
  }

  webhookCall(outcome: string): void {
    this.deliveries({ outcome });
  }

  gauge(name: string, help: string, labelNames: string[], read: () => GaugeValue[]): void {
    const gauge: Gauge = new Gauge({
      name: `wordwire_${name}`,
      help,
      labelNames,
      registers: [this.registry],
      collect() {
        for (const [labels, value] of read()) gauge.set(labels, value);
      },
    });
    this.statsd?.gauge(name, read);
  }

  async close(): Promise<void> {
    this.delay.disable();
    clearInterval(this.delayTimer);
    await this.statsd?.close();
  }

  private counter(name: string, help: string, labelNames: string[]): (labels: Labels) => void {
    const counter = new Counter({ name: `wordwire_${name}_total`, help, labelNames, registers: [this.registry] });
    return (labels) => {
      counter.inc(labels);
      this.statsd?.count(name, labels);
    };
  }

  private timer(name: string, help: string, labelNames: string[]): (labels: Labels, seconds: number) => void {
    const histogram = new Histogram({
      name: `wordwire_${name}_seconds`,
      help,
      labelNames,
      buckets: SECONDS,
      registers: [this.registry],
    });
    return (labels, seconds) => {
      histogram.observe(labels, seconds);
      this.statsd?.time(name, labels, seconds * 1000);
    };
  }
}
