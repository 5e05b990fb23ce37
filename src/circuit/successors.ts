// Tries every combination of choices that can make a difference in one state.
import type { Interpreter } from './interpreter.ts';

/**
 * Settles `interpreter` once for each combination and calls `visit`, until that returns false.
 * The array of choices is reused. Returns whether every combination was visited.
 */
export function forEachCycle(interpreter: Interpreter, visit: (choices: Int32Array) => boolean): boolean {
  const { values, circuit } = interpreter;
  const { choices } = circuit;
  const chosen = new Int32Array(choices.length);

  const usefulFrom = (index: number, start: number): number => {
    const { matters, range, among } = choices[index];
    if (!values[matters]) return -1;
    for (let value = start; value < range; value++) if (!among || values[among[value]]) return value;
    return -1;
  };
  const choose = (index: number, value: number): void => {
    chosen[index] = value;
    values[choices[index].signal] = value;
    interpreter.evaluate(choices[index].signal + 1, choices[index + 1]?.signal ?? values.length);
  };

  interpreter.evaluate(0, choices[0]?.signal ?? values.length);
  for (let index = 0; ; index++) {
    for (; index < choices.length; index++) choose(index, Math.max(0, usefulFrom(index, 0)));
    if (!visit(chosen)) return false;
    let value = -1;
    while (value < 0) {
      if (--index < 0) return true;
      value = usefulFrom(index, chosen[index] + 1);
    }
    choose(index, value);
  }
}
