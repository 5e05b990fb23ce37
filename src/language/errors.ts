// The errors that are the input's fault, not the program's.

/** Input that cannot be used. The message names the place and the cause, and is fit to show. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Valid input that is too large to analyse. A check answers "unknown" with this message. */
export class LimitError extends InputError {
  override name = 'LimitError';
}

/** A stretch of an expression's text, in UTF-16 offsets. */
export interface TextRange {
  readonly from: number;
  readonly to: number;
}

/** A fault in an expression, a type or a definition. It keeps the name `InputError`, by which a worker's errors are known. */
export class LanguageError extends InputError {
  constructor(
    message: string,
    readonly range?: TextRange,
  ) {
    super(message);
  }
}

/** Says where a fault of the input lies, unless its message begins by saying so. Any other error stays as it is. */
export function located(subject: string, error: unknown): unknown {
  if (error instanceof InputError && !error.message.startsWith(`${subject}:`))
    error.message = `${subject}: ${error.message}`;
  return error;
}

export function within<Result>(subject: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw located(subject, error);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
