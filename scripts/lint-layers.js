// The lint rule for the layers of docs/architecture.md. It resolves each import, because a pattern over
// the import's text cannot tell src/practice from src/ui/screens/practice.
import { dirname, relative, resolve, sep } from 'node:path';

/** From the bottom up. The folders of one row may import each other. */
const CORE = [
  ['wire', 'crypto'],
  ['bolt11', 'bolt12'],
  ['onion'],
  ['keys'],
  ['peer'],
  ['node'],
  ['scan'],
  ['names'],
  ['wallet'],
];

/** What each folder of src/ may import besides itself. */
const BELOW = {
  core: [],
  practice: ['core'],
  cli: ['core', 'practice'],
  library: ['core', 'cli'],
  workers: ['core'],
  ui: ['workers'],
};

const rank = (folder) =>
  Math.max(
    CORE.findIndex((row) => row.includes(folder)),
    0,
  );

function objection([from, fromInner], [to, toInner], typesOnly) {
  if (from === 'ui' && to === 'core')
    return typesOnly ? undefined : "The UI reaches the core only through the worker's API.";
  const allowed =
    from === to ? from !== 'core' || rank(toInner) <= rank(fromInner) : BELOW[from]?.includes(to);
  return allowed ? undefined : 'Imports point down the layers of docs/architecture.md, never up.';
}

function create(context) {
  const place = (path) => relative(resolve(context.cwd, 'src'), path).split(sep);
  const check = ({ source, importKind, exportKind }) => {
    if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
    const target = place(resolve(dirname(context.filename), source.value));
    // The package's own manifest, and a file that a dependency does not export, belong to no layer.
    if (target[0] === '..' && ['package.json', 'node_modules'].includes(target[1])) return;
    const message = objection(place(context.filename), target, (importKind ?? exportKind) === 'type');
    if (message) context.report({ node: source, message });
  };
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportAllDeclaration: check,
    ExportNamedDeclaration: check,
  };
}

export default { meta: { name: 'tender' }, rules: { layers: { create } } };
