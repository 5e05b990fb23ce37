// Numbers values, so that equal ones get the same number.
import { LimitError } from '../language/errors.ts';
import { keyOf, show, type Value } from '../language/values.ts';

const MAX_VALUES = 200_000;
const MAX_KEY_LENGTH = 10_000;

export class Palette {
  readonly values: Value[] = [];
  private readonly byKey = new Map<string, number>();
  /** Most parts pass a value on untouched, so identity saves building its key. */
  private readonly byIdentity = new Map<Value, number>();

  number(value: Value): number {
    const same = this.byIdentity.get(value);
    if (same !== undefined) return same;
    const key = keyOf(value);
    const equal = this.byKey.get(key);
    if (equal !== undefined) return equal;
    if (this.values.length >= MAX_VALUES || key.length > MAX_KEY_LENGTH) {
      const example = show(value).slice(0, 60);
      throw new LimitError(
        `it makes more values than can be told apart, such as ${example}. Bound them, for example with %.`,
      );
    }
    const index = this.values.push(value) - 1;
    this.byKey.set(key, index);
    this.byIdentity.set(value, index);
    return index;
  }
}
