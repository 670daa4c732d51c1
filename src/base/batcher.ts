/** Runs one batch at a time, of whatever has come while the last one ran. An item that comes alone does not wait. */
export class Batcher<Item, Result> {
  private waiting: { item: Item; resolve(result: Result): void; reject(error: unknown): void }[] = [];
  private isRunning = false;

  constructor(private readonly runBatch: (items: Item[]) => Promise<Result[]>) {}

  run(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ item, resolve, reject });
      if (!this.isRunning) this.runNext();
    });
  }

  private runNext(): void {
    const batch = this.waiting;
    this.waiting = [];
    this.isRunning = batch.length > 0;
    if (!this.isRunning) return;
    this.runBatch(batch.map(({ item }) => item))
      .finally(() => this.runNext())
      .then(
        (results) => {
          for (const [index, { resolve }] of batch.entries()) resolve(results[index] as Result);
        },
        (error: unknown) => {
          for (const { reject } of batch) reject(error);
        },
      );
  }
}
