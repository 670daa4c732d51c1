export interface Generation<Value> {
  get(key: string): Value | undefined;
  set(key: string, value: Value): void;
  readonly isFull: boolean;
}

/**
 * A bounded map with no timers and no bookkeeping per entry. Writes go to the young generation. The old one is
 * dropped whole: when all in it has expired, or early, when the young one is full.
 */
export class Generations<Value> {
  private young: Generation<Value>;
  private old: Generation<Value> | undefined;
  private youngExpiresAt = 0;
  private oldExpiresAt = 0;

  constructor(private readonly create: () => Generation<Value>) {
    this.young = create();
  }

  get(key: string): Value | undefined {
    return this.young.get(key) ?? this.old?.get(key);
  }

  set(key: string, value: Value, expiresAt: number, now: number): void {
    if (this.young.isFull || (this.youngExpiresAt > 0 && now >= this.oldExpiresAt)) {
      [this.old, this.oldExpiresAt] = [this.young, this.youngExpiresAt];
      [this.young, this.youngExpiresAt] = [this.create(), 0];
    }
    this.young.set(key, value);
    this.youngExpiresAt = Math.max(this.youngExpiresAt, expiresAt);
  }
}
