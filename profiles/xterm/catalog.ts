/** Numbers the things that are too large for a cell, and forgets those that have left the screen. */
export class Catalog<Value> {
  private readonly numbers = new Map<string, number>();
  private readonly values = new Map<number, Value>();
  private next = 0;

  /** `inUse` is asked for the numbers to keep whenever there are `capacity` of them. */
  constructor(
    private readonly capacity: number,
    private readonly inUse: () => Iterable<number>,
  ) {}

  numberOf(key: string, make: () => Value): number {
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    if (this.numbers.size >= this.capacity) this.sweep();
    while (this.values.has(this.next)) this.next++;
    this.numbers.set(key, this.next);
    this.values.set(this.next, make());
    return this.next;
  }

  get(number: number): Value {
    return this.values.get(number) as Value;
  }

  private sweep(): void {
    const kept = new Set(this.inUse());
    for (const [key, number] of this.numbers) {
      if (kept.has(number)) continue;
      this.numbers.delete(key);
      this.values.delete(number);
    }
    this.next = 0;
  }
}
