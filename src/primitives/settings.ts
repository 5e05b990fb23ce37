// Compiles a part's settings, so that each fault names the setting that it is in.
import { InputError, LanguageError, type TextRange } from '../language/errors.ts';
import type { Evaluator, Scope } from '../language/scope.ts';
import type { Type } from '../language/types.ts';

export class SettingError extends InputError {
  constructor(
    /** The path in the part's JSON, such as `transitions.2.guard`. */
    readonly setting: string,
    message: string,
    readonly range?: TextRange,
  ) {
    super(message);
  }
}

export class Settings {
  constructor(private readonly scope: Scope) {}

  type(setting: string, text: string): Type {
    return within(setting, () => this.scope.type(text));
  }

  expression(setting: string, text: string, variables: readonly string[] = []): Evaluator {
    return blaming(
      setting,
      within(setting, () => this.scope.expression(text, variables)),
    );
  }

  condition(setting: string, text: string, variables: readonly string[]): Evaluator<boolean> {
    return blaming(
      setting,
      within(setting, () => this.scope.condition(text, variables)),
    );
  }

  integer(setting: string, source: string | number, min: number, max: number): number {
    const value = within(setting, () => this.scope.integer(source));
    if (!Number.isInteger(value)) throw new SettingError(setting, `It must be a whole number, not ${value}.`);
    if (value < min || value > max)
      throw new SettingError(setting, `It must be from ${min} to ${max}, not ${value}.`);
    return value;
  }
}

function blame(setting: string, error: unknown): unknown {
  return error instanceof LanguageError ? new SettingError(setting, error.message, error.range) : error;
}

function within<T>(setting: string, action: () => T): T {
  return blaming(setting, action)([]);
}

function blaming<T>(setting: string, evaluate: Evaluator<T>): Evaluator<T> {
  return (values) => {
    try {
      return evaluate(values);
    } catch (error) {
      throw blame(setting, error);
    }
  };
}
