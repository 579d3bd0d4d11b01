// From the arguments to a command, and from its outcome to an exit status.
import manifest from '../../package.json' with { type: 'json' };
import { hasCode, toFailure } from '../core/errors.ts';
import { oneLine, printNotice } from '../host/output.ts';
import { parseArguments } from './arguments.ts';
import type { CommandEntry, CommandTable } from './command.ts';
import { wrongUsage } from './errors.ts';
import { commandHelp, overview, usageLines } from './help.ts';

type ExitStatus = 0 | 1 | 2;

const HELP_WORDS = ['--help', '-h', 'help'];

export async function dispatch(
  commands: CommandTable,
  [name, ...rest]: readonly string[],
): Promise<ExitStatus> {
  if (name === '--version') return show(manifest.version);
  if (name !== undefined && HELP_WORDS.includes(name)) {
    return rest[0] ? dispatch(commands, [rest[0], '--help']) : show(overview(commands));
  }
  if (name !== undefined && Object.hasOwn(commands, name)) return run(commands[name]!, rest);
  if (name !== undefined) printNotice(`There is no command "${oneLine(name.slice(0, 40))}".\n`);
  printNotice(overview(commands));
  return 2;
}

async function run({ summary, load }: CommandEntry, args: string[]): Promise<ExitStatus> {
  const { command } = await load();
  try {
    const invocation = parseArguments(command.flags, args);
    if (invocation.flags.help) return show(commandHelp(summary, command));
    const [fewest, most] = command.operands;
    if (invocation.operands.length < fewest) throw wrongUsage('An argument is missing.');
    if (invocation.operands.length > most) throw wrongUsage('There are too many arguments.');
    return (await command.run(invocation)) ?? 0;
  } catch (error) {
    printNotice(oneLine(toFailure(error).message));
    if (!hasCode(error, 'WrongUsage')) return 1;
    printNotice(usageLines(command));
    return 2;
  }
}

function show(text: string): 0 {
  process.stdout.write(`${text}\n`);
  return 0;
}
