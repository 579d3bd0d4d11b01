// The reference page of the node's methods, from the schemas that check their replies.
import { format, resolveConfig } from 'prettier';
import { METHODS } from '../src/core/node/methods/index.ts';

export const PAGE = new URL('../docs/node-methods.md', import.meta.url);

/** The parts of a valibot schema that say what it takes. */
interface Shape {
  readonly type: string;
  readonly pipe?: readonly { readonly type: string; readonly title?: string }[];
  readonly wrapped?: Shape;
  readonly item?: Shape;
  readonly value?: Shape;
  readonly entries?: Readonly<Record<string, Shape>>;
  readonly options?: readonly (Shape | string)[];
  readonly literal?: string;
}

export interface Field {
  /** Such as `channels[].updates.local`. */
  readonly path: string;
  readonly type: string;
  readonly optional: boolean;
}

const INTRODUCTION = `# Node methods

These are the methods of Core Lightning that Tender calls, with the fields that it sends and reads. \`npm run docs\` writes this page from the schemas in \`src/core/node/methods/\`, which also give \`rpc.call\` its types and check each reply.

A reply that does not fit fails with \`UnexpectedReply\`, which names the method and the field. Fields that are not listed here pass through. An \`msat\` is a \`bigint\`, and a \`time\` is seconds since 1970. A \`?\` marks what may be absent.`;

function typeName(shape: Shape | string): string {
  if (typeof shape === 'string') return `"${shape}"`;
  const title = shape.pipe?.findLast((step) => step.title)?.title;
  if (title) return title;
  if (shape.options) return shape.options.map(typeName).join(' or ');
  if (shape.literal) return typeName(shape.literal);
  if (shape.item) return `list of ${typeName(shape.item)}`;
  if (shape.value) return `map of ${typeName(shape.value)}`;
  if (shape.entries) return 'object';
  return shape.pipe?.some(({ type }) => type === 'integer') ? 'integer' : shape.type;
}

export function fieldsOf(schema: object, prefix = ''): Field[] {
  return Object.entries((schema as Shape).entries ?? {}).flatMap(([name, entry]) => {
    const [path, shape] = [prefix + name, entry.wrapped ?? entry];
    const inner = shape.item ? fieldsOf(shape.item, `${path}[].`) : fieldsOf(shape, `${path}.`);
    return [{ path, type: typeName(shape), optional: shape !== entry }, ...inner];
  });
}

function table(heading: string, schema: object): string {
  const rows = fieldsOf(schema).map(
    ({ path, type, optional }) => `| \`${path}${optional ? '?' : ''}\` | ${type} |`,
  );
  return rows.length === 0 ? '' : [`| ${heading} | Type |`, '| --- | --- |', ...rows].join('\n');
}

export async function nodeMethodsPage(): Promise<string> {
  const sections = Object.entries(METHODS)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, { summary, request, reply }]) => [
      `## ${name}`,
      summary,
      table('Parameter', request),
      table('Reply', reply),
    ]);
  return format([INTRODUCTION, ...sections].join('\n\n'), {
    ...(await resolveConfig(PAGE)),
    parser: 'markdown',
  });
}
