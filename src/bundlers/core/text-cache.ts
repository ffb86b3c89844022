const MAX_CHARACTERS = 16_000_000;

/** Keeps, for each key, what was made of its latest text. A value is shared with later builds, and must not be changed. */
export class TextCache<Value> {
  /** The most recently used is last. */
  private readonly entries = new Map<string, { text: string; value: Value }>();
  private characters = 0;

  get(key: string, text: string, make: () => Value): Value {
    const known = this.entries.get(key);
    const value = known?.text === text ? known.value : make();
    this.characters += text.length - (known?.text.length ?? 0);
    this.entries.delete(key);
    this.entries.set(key, { text, value });
    for (const [oldest, entry] of this.entries) {
      if (this.characters <= MAX_CHARACTERS) break;
      this.characters -= entry.text.length;
      this.entries.delete(oldest);
    }
    return value;
  }
}
