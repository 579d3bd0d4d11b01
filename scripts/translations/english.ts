// Reads the English messages out of the `defineText` calls, as ICU MessageFormat.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ESTree, parseSync } from 'vite';

export interface Message {
  readonly id: string;
  readonly english: string;
  /** Undefined for a plain string, which is not MessageFormat and needs no escapes. */
  readonly parameters?: readonly string[];
}

const SHAPES = 'a string, or an arrow to a template of its parameters or to plural(count, { one, other })';

function propertiesOf(node: ESTree.Node | undefined, id: string): [string, ESTree.Node][] {
  if (node?.type !== 'ObjectExpression') throw new Error(`${id} must be ${SHAPES}.`);
  return node.properties.map((property) => {
    if (property.type !== 'Property' || property.computed)
      throw new Error(`${id} must name each of its keys.`);
    const { key, value } = property;
    return [key.type === 'Identifier' ? key.name : String((key as ESTree.StringLiteral).value), value];
  });
}

function namesOf(parameter: ESTree.Node, id: string): string[] {
  if (parameter.type === 'Identifier') return [parameter.name];
  if (parameter.type !== 'ObjectPattern')
    throw new Error(`${id} must take plain parameters, with no defaults.`);
  return parameter.properties.flatMap((field) =>
    namesOf(field.type === 'Property' && field.shorthand ? field.value : field, id),
  );
}

function escaped(text: string, inPlural: boolean): string {
  return text
    .replace(/'(?=['{}#<>|]|$)|(?<=^|['{}#])'/g, "''")
    .replace(inPlural ? /[{}#]+/g : /[{}]+/g, "'$&'");
}

function patternOf(node: ESTree.Node, id: string, parameters: readonly string[], inPlural = false): string {
  const nameOf = (value: ESTree.Node | undefined): string => {
    if (value?.type === 'Identifier' && parameters.includes(value.name)) return value.name;
    throw new Error(`${id} may put only its own parameters into its text.`);
  };
  if (node.type === 'Literal' && typeof node.value === 'string') return escaped(node.value, inPlural);
  if (node.type === 'TemplateLiteral') {
    const parts = node.quasis.map(({ value, tail }, at) => {
      return escaped(value.cooked ?? '', inPlural) + (tail ? '' : `{${nameOf(node.expressions[at])}}`);
    });
    return parts.join('');
  }
  if (node.type !== 'CallExpression' || !calls(node, 'plural')) throw new Error(`${id} must be ${SHAPES}.`);
  const forms = propertiesOf(node.arguments[1], id).map(([form, text]) => {
    return `${form.replace(/^\d/, '=$&')} {${patternOf(text, id, parameters, true)}}`;
  });
  return `{${nameOf(node.arguments[0])}, plural, ${forms.join(' ')}}`;
}

function calls({ callee }: ESTree.CallExpression, name: string): boolean {
  return callee.type === 'Identifier' && callee.name === name;
}

function messagesAt(node: ESTree.Node | undefined, id: string): Message[] {
  if (node?.type === 'Literal' && typeof node.value === 'string') return [{ id, english: node.value }];
  if (node?.type === 'TSSatisfiesExpression' || node?.type === 'TSAsExpression')
    return messagesAt(node.expression, id);
  if (node?.type === 'ArrowFunctionExpression') {
    const parameters = node.params.flatMap((parameter) => namesOf(parameter, id));
    return [{ id, english: patternOf(node.body, id, parameters), parameters }];
  }
  return propertiesOf(node, id).flatMap(([key, value]) => messagesAt(value, `${id}.${key}`));
}

export function messagesIn(file: string, source: string): Message[] {
  const { program, errors } = parseSync(file, source, { preserveParens: false });
  if (errors[0]) throw new Error(`${file}: ${errors[0].message}`);
  const definitions = program.body
    .map((statement) => (statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement))
    .flatMap((statement) => (statement?.type === 'VariableDeclaration' ? statement.declarations : []))
    .flatMap(({ init }) =>
      init?.type === 'CallExpression' && calls(init, 'defineText') ? [init.arguments] : [],
    );
  if (definitions.length !== source.split('defineText(').length - 1) {
    throw new Error(`${file}: defineText must be the value of a constant at the top of its file.`);
  }
  return definitions.flatMap(([name, words]) => {
    if (name?.type !== 'Literal') throw new Error(`${file}: defineText takes the catalogue's name first.`);
    return messagesAt(words, String(name.value));
  });
}

/** Sorted by id, so that people who work on different screens change different parts of a translation. */
export function englishUnder(directory: string): Message[] {
  const messages = readdirSync(directory, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => [file, readFileSync(join(directory, file), 'utf8')] as const)
    .filter(([, source]) => source.includes('defineText('))
    .flatMap(([file, source]) => messagesIn(file, source))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
  const twice = messages.find(({ id }, at) => id === messages[at + 1]?.id);
  if (twice) throw new Error(`Two messages are called ${twice.id}. Give each catalogue a name of its own.`);
  return messages;
}
