// Questions for the person at the terminal. When standard input is a pipe, each answer is its next line.
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { terminalSafe } from '../host/output.ts';
import { CliError } from './errors.ts';
import { readText } from './input.ts';

/** The lines of one paste come closer together than anybody types. */
const PASTE_GAP_MS = 60;

/** Lines that have come in, and that no question has taken yet. */
const waiting: string[] = [];
let piped: Promise<void> | undefined;

export function isInteractive(): boolean {
  return process.stdin.isTTY === true;
}

export function ask(question: string): Promise<string> {
  return answerTo(question, { hidden: false });
}

/** What is typed is not shown. */
export function askSecret(question: string): Promise<string> {
  return answerTo(question, { hidden: true });
}

/** Only `y` or `yes` agrees. With no answer at all it throws `NoAnswer`. */
export async function confirm(question: string): Promise<boolean> {
  return /^y(es)?$/i.test((await ask(`${question} [y/N]`)).trim());
}

/** Every line at hand, for an answer that may take several: the rest of a pipe, or the whole of a paste. */
export async function askSecretLines(question: string): Promise<string[]> {
  return [await answerTo(question, { hidden: true, wholePaste: true }), ...waiting.splice(0)];
}

/** Leaves lines for the questions that follow. */
export function putBack(lines: readonly string[]): void {
  waiting.unshift(...lines.slice(0, 100));
}

interface Manner {
  readonly hidden: boolean;
  readonly wholePaste?: boolean;
}

async function answerTo(question: string, manner: Manner): Promise<string> {
  const prompt = `${terminalSafe(question)} `;
  if (isInteractive() && waiting.length === 0) await readTyped(prompt, manner);
  else process.stderr.write(`${prompt}\n`);
  if (!isInteractive()) await (piped ??= readPiped());
  const answer = waiting.shift();
  if (answer === undefined) throw new CliError('NoAnswer', `There was no answer to: ${question}`);
  return answer;
}

async function readPiped(): Promise<void> {
  const text = await readText('-');
  if (text !== '') for (const line of text.replace(/\r?\n$/, '').split(/\r?\n/)) waiting.push(line);
}

function readTyped(prompt: string, { hidden, wholePaste }: Manner): Promise<void> {
  const output = hidden ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  // The terminal's own echo goes off here, before the question invites any typing.
  const lines = createInterface({ input: process.stdin, output, prompt, terminal: true, historySize: 0 });
  if (hidden) process.stderr.write(prompt);
  let pause: NodeJS.Timeout | undefined;
  const take = (line: string): void => {
    waiting.push(line);
    // A line that was typed ahead must not answer a question that has not been shown.
    if (!wholePaste) return lines.off('line', take).close();
    clearTimeout(pause);
    // The last row of a paste may still wait for its Enter.
    pause = setTimeout(() => lines.line === '' && lines.close(), PASTE_GAP_MS);
  };
  return new Promise((resolve) => {
    lines.once('close', () => {
      if (hidden) process.stderr.write('\n');
      resolve();
    });
    lines.on('line', take).prompt();
  });
}
