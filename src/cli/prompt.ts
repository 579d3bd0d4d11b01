// Questions for the person at the terminal. When standard input is a pipe, each answer is its next line.
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { terminalSafe } from '../host/output.ts';
import { CliError } from './errors.ts';
import { readText } from './input.ts';

let pipedLines: Promise<string[]> | undefined;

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

async function answerTo(question: string, { hidden }: { hidden: boolean }): Promise<string> {
  const prompt = `${terminalSafe(question)} `;
  const answer = await (isInteractive() ? typedLine(prompt, hidden) : pipedLine(prompt));
  if (answer === undefined) throw new CliError('NoAnswer', `There was no answer to: ${question}`);
  return answer;
}

async function pipedLine(prompt: string): Promise<string | undefined> {
  process.stderr.write(`${prompt}\n`);
  pipedLines ??= readText('-').then((text) => (text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/)));
  return (await pipedLines).shift();
}

function typedLine(prompt: string, hidden: boolean): Promise<string | undefined> {
  const output = hidden ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  // The terminal's own echo goes off here, before the question invites any typing.
  const lines = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  if (hidden) process.stderr.write(prompt);
  return new Promise((resolve) => {
    lines.once('close', () => {
      if (hidden) process.stderr.write('\n');
      resolve(undefined);
    });
    lines.question(prompt, (answer) => {
      resolve(answer);
      lines.close();
    });
  });
}
