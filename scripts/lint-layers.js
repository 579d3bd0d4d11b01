// The lint rule for the floor plan of docs/architecture.md. It resolves each import, because a pattern over
// the import's text cannot tell src/practice from src/ui/screens/practice. Type imports count.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

/** What each folder of src/ may import besides itself. */
const BELOW = {
  core: [],
  host: ['core'],
  companion: ['core', 'host'],
  practice: ['core', 'host', 'companion'],
  cli: ['core', 'host', 'companion'],
  library: ['core', 'host'],
  workers: ['core'],
  ui: ['workers'],
};

/** From the bottom up. `*` stands for the rooms that are not named. */
const FLOORS = {
  core: '* crypto wire bolt11+bolt12 onion keys peer node spending scan names reach answer cards wallet',
  'core/wallet':
    'storage records home activity offers delegation paying+receiving ' +
    'refunds+subscriptions+cards backup jobs *',
};

/** Each file or folder directly in one of these is a room, and no rooms may form a circle. */
const HOUSES = ['core', 'core/wallet', 'workers', 'cli', 'companion', 'host'];

const RELATIVE_IMPORT = /(?:\bfrom|\bimport)\s*\(?\s*'(\.[^']*)'/g;

function floorOf(house, room) {
  const floors = FLOORS[house]?.split(' ').map((floor) => floor.split('+')) ?? [];
  const named = floors.findIndex((rooms) => rooms.includes(room));
  return named >= 0 ? named : floors.findIndex((rooms) => rooms.includes('*'));
}

/** The folder in which two paths part, and the room that each goes into. */
function parting(from, to) {
  const depth = from.findIndex((name, i) => name !== to[i]);
  return { house: from.slice(0, depth).join('/'), room: from[depth], target: to[depth] };
}

const pointsUp = ({ house, room, target }) => floorOf(house, target) > floorOf(house, room);

/** By house and room, the rooms that it imports. One that points up is left out: it is reported where it stands. */
function readDoors(src) {
  const doors = new Map();
  for (const file of readdirSync(src, { recursive: true }).filter((name) => /\.tsx?$/.test(name))) {
    for (const [, path] of readFileSync(join(src, file), 'utf8').matchAll(RELATIVE_IMPORT)) {
      const step = parting(file.split(sep), join(dirname(file), path).split(sep));
      const key = `${step.house}/${step.room}`;
      if (!pointsUp(step)) doors.set(key, new Set(doors.get(key)).add(step.target));
    }
  }
  return doors;
}

function wayBetween(doors, house, from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of doors.get(`${house}/${from}`) ?? []) {
    const rest = wayBetween(doors, house, next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

function objection(doors, step, typesOnly) {
  const { house, room, target } = step;
  if (house === '' && room === 'ui' && target === 'core')
    return typesOnly ? undefined : "The UI reaches the core only through the worker's API.";
  if (house === '' ? !BELOW[room]?.includes(target) : pointsUp(step))
    return 'Imports point down the floors of docs/architecture.md, never up.';
  const back = HOUSES.includes(house) && wayBetween(doors, house, target, room);
  return back ? `This closes a circle of rooms: ${[room, ...back].join(' → ')}.` : undefined;
}

let doors;

function create(context) {
  const src = resolve(context.cwd, 'src');
  const place = (path) => relative(src, path).split(sep);
  doors ??= readDoors(src);
  const check = ({ source, importKind, exportKind, type }) => {
    if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
    const target = place(resolve(dirname(context.filename), source.value));
    // The package's own manifest, and a file that a dependency does not export, belong to no floor.
    if (target[0] === '..' && ['package.json', 'node_modules'].includes(target[1])) return;
    const typesOnly = (importKind ?? exportKind) === 'type' || type === 'TSImportType';
    const message = objection(doors, parting(place(context.filename), target), typesOnly);
    if (message) context.report({ node: source, message });
  };
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    TSImportType: check,
    ExportAllDeclaration: check,
    ExportNamedDeclaration: check,
  };
}

export default { meta: { name: 'tender' }, rules: { layers: { create } } };
