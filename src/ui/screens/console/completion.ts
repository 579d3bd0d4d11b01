/** A method, and its parameters as the node's `help` gives them. */
export interface Usage {
  readonly method: string;
  readonly parameters: string;
}

const MOST_SUGGESTIONS = 12;

export function readUsage(command: string): Usage {
  const [method = '', ...parameters] = command.split(' ');
  return { method, parameters: parameters.join(' ') };
}

/** While the first word is being typed: the methods that start with it, then those that contain it, shortest first. */
export function completions(line: string, usages: readonly Usage[]): string[] {
  const typed = line.trimStart().toLowerCase();
  if (typed === '' || /\s/.test(typed)) return [];
  const methods = usages
    .map(({ method }) => method)
    .sort((a, b) => a.length - b.length || a.localeCompare(b));
  const starting = methods.filter((method) => method.startsWith(typed));
  const containing = methods.filter((method) => method.indexOf(typed) > 0);
  return [...starting, ...containing].slice(0, MOST_SUGGESTIONS);
}
