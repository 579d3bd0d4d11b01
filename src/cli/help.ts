import type { Command, CommandTable } from './command.ts';

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

export function overview(commands: CommandTable): string {
  return [
    'Usage: tender COMMAND [ARGUMENTS]',
    columns(Object.entries(commands).map(([name, { summary }]) => [name, summary])),
    'Run `tender COMMAND --help` for more. Results are JSON on standard output.\n' +
      'The exit status is 0 for success, 1 for a refusal or failure, and 2 for wrong usage.',
  ].join('\n\n');
}

export function usageLines({ usage }: Command): string {
  return `Usage: ${usage.map((form) => `tender ${form}`).join('\n       ')}`;
}

export function commandHelp(summary: string, command: Command): string {
  const flags = Object.entries(command.flags).map(([name, { short, value, help }]): [string, string] => [
    `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`,
    help,
  ]);
  return [`${summary}.`, usageLines(command), columns(flags), command.details].filter(Boolean).join('\n\n');
}
