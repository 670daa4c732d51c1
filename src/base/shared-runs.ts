import { untilAborted } from './abort.js';

interface Flight<T> {
  result: Promise<T>;
  stop: AbortController;
  passengers: number;
}

/** One run for each key at a time, shared by all who ask, and aborted when the last of them leaves. */
export class Flights<T> {
  private readonly flights = new Map<string, Flight<T>>();

  async join(key: string, signal: AbortSignal, start: (signal: AbortSignal) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const flight = this.flights.get(key) ?? this.launch(key, start);
    flight.passengers++;
    try {
      return await untilAborted(flight.result, signal);
    } finally {
      if (--flight.passengers === 0 && this.land(key, flight.stop)) flight.stop.abort();
    }
  }

  private launch(key: string, start: (signal: AbortSignal) => Promise<T>): Flight<T> {
    const stop = new AbortController();
    const flight = { stop, passengers: 0, result: start(stop.signal).finally(() => this.land(key, stop)) };
    this.flights.set(key, flight);
    return flight;
  }

  private land(key: string, stop: AbortController): boolean {
    return this.flights.get(key)?.stop === stop && this.flights.delete(key);
  }
}
