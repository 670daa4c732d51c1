/** How many of something each holder has open in this process. */
export class ConcurrencyLimit {
  private readonly held = new Map<string, number>();

  constructor(readonly max: number) {}

  /** Returns the way to give the place back, or undefined when the holder has no place left. */
  take(holder: string): (() => void) | undefined {
    const count = this.held.get(holder) ?? 0;
    if (count >= this.max) return undefined;
    this.held.set(holder, count + 1);
    return () => {
      const left = (this.held.get(holder) ?? 1) - 1;
      if (left > 0) this.held.set(holder, left);
      else this.held.delete(holder);
    };
  }
}
