/** A bounded map that starts afresh when it is full. In a hot loop, keeping the order of use would cost more than it saves. */
export class Memo<Key, Value> extends Map<Key, Value> {
  constructor(private readonly max: number) {
    super();
  }

  keep(key: Key, value: Value): Value {
    if (this.size >= this.max) this.clear();
    this.set(key, value);
    return value;
  }
}
