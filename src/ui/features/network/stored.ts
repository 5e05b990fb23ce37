// Keeps a small document in the browser. Storage may be full or forbidden, and the page then does without.

export class Stored<T> {
  constructor(
    /** `sessionStorage` belongs to one tab. */
    private readonly area: 'localStorage' | 'sessionStorage',
    private readonly key: string,
    private readonly restore: (data: unknown) => T,
  ) {}

  read(): T | undefined {
    try {
      return this.restore(JSON.parse(window[this.area].getItem(this.key) ?? ''));
    } catch {
      return undefined;
    }
  }

  write(value: T | undefined): void {
    try {
      if (value === undefined) window[this.area].removeItem(this.key);
      else window[this.area].setItem(this.key, JSON.stringify(value));
    } catch {
      // It then lasts for this visit.
    }
  }
}
