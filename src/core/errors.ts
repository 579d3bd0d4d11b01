// Every failure that Tender reports: a stable code for programs and a sentence for people.

/** Facts about a failure that a program may act on. They never hold a secret. */
export type ErrorDetails = Readonly<Record<string, string | number | bigint | boolean | readonly string[]>>;

export interface ErrorOptions {
  readonly cause?: unknown;
  readonly details?: ErrorDetails;
}

/** Each layer has a subclass with a literal `name` and its own union of codes. */
export class TenderError<Code extends string = string> extends Error {
  override readonly name: string = 'TenderError';
  readonly code: Code;
  readonly details: ErrorDetails;

  constructor(code: Code, message: string, { cause, details = {} }: ErrorOptions = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.details = details;
  }
}

/** A failure as plain data, to store or to send between threads. */
export interface Failure {
  readonly code: string;
  readonly message: string;
  readonly details: ErrorDetails;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof TenderError)
    return { code: error.code, message: error.message, details: error.details };
  return { code: 'Unexpected', message: error instanceof Error ? error.message : String(error), details: {} };
}

export function hasCode(error: unknown, ...codes: readonly string[]): error is TenderError {
  return error instanceof TenderError && codes.includes(error.code);
}

/** Undefined where `parse` refuses its input. */
export function attempt<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof TenderError) return undefined;
    throw error;
  }
}
