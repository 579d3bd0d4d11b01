// What a command of `tender` is: its help, its flags and what it does.
import type { parseArgs } from 'node:util';

export interface Flag {
  readonly type: 'string' | 'boolean';
  readonly short?: string;
  readonly multiple?: boolean;
  readonly default?: string;
  readonly help: string;
  /** What the help calls the flag's value. */
  readonly value?: string;
}

export type Flags = Readonly<Record<string, Flag>>;

export interface Invocation<F extends Flags> {
  readonly flags: ReturnType<typeof parseArgs<{ options: F; strict: true }>>['values'];
  readonly operands: readonly string[];
}

export interface Command<F extends Flags = Flags> {
  /** One line for each form, without the leading `tender`. */
  readonly usage: readonly string[];
  readonly details?: string;
  readonly flags: F;
  /** The fewest and the most operands. */
  readonly operands: readonly [number, number];
  /** The process ends when this settles. Return 1 after printing a result that means no. */
  run(invocation: Invocation<F>): Promise<1 | void>;
}

export interface CommandEntry {
  readonly summary: string;
  /** Loaded on use, so that no command pays for another's imports. */
  readonly load: () => Promise<{ readonly command: Command }>;
}

export type CommandTable = Readonly<Record<string, CommandEntry>>;

/** Gives `run` the types of its flags. */
export function defineCommand<const F extends Flags>(command: Command<F>): Command {
  return command as Command;
}
