/**
 * For members that come and go thousands of times a second. A Set's outgrown tables would keep those that have left
 * alive until a full collection, which makes every small collection slow.
 */
export class Roster<Member> {
  private readonly places: (Member | undefined)[] = [];
  private readonly freePlaces: number[] = [];

  get size(): number {
    return this.places.length - this.freePlaces.length;
  }

  /** Returns the way to take it out, which may be called again. */
  add(member: Member): () => void {
    const place = this.freePlaces.pop() ?? this.places.length;
    this.places[place] = member;
    return () => {
      if (this.places[place] !== member) return;
      this.places[place] = undefined;
      this.freePlaces.push(place);
    };
  }

  members(): Member[] {
    return this.places.filter((member) => member !== undefined);
  }
}
