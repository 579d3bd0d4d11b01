// The lint rule that holds the app to its oldest browsers, by MDN's tables. It judges by names alone:
// globals, their members, and methods whose name only newer interfaces have.
import { createRequire } from 'node:module';

const { api, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data');

/** Also in docs/app.md and public/old-browser.js. */
export const OLDEST = { safari_ios: 16.4, safari: 16.4, chrome: 111, chrome_android: 111, firefox: 121 };

const INSTANCES = { navigator: 'Navigator', document: 'Document', window: 'Window', crypto: 'Crypto' };

function supports(statements, oldest) {
  return [statements].flat().some((statement) => {
    const { version_added: since, version_removed, flags, prefix, alternative_name } = statement ?? {};
    const isPlain = since && !version_removed && !flags && !prefix && !alternative_name;
    return isPlain && Number.parseFloat(since.replace('≤', '')) <= oldest;
  });
}

/** Those of the oldest browsers that lack a feature of MDN's tables. */
export const lacking = (feature) =>
  Object.entries(OLDEST)
    .filter(([name, oldest]) => feature?.__compat && !supports(feature.__compat.support[name], oldest))
    .map(([name, oldest]) => `${name} ${oldest}`);

const own = (table, name) => (table && Object.hasOwn(table, name) ? table[name] : undefined);
const globalNamed = (name) => own(javascript.builtins, name) ?? own(api, name) ?? own(api.Window, name);

function memberOf(owner, name) {
  if (own(INSTANCES, owner)) return own(api[INSTANCES[owner]], name);
  return own(own(api, owner), `${name}_static`) ?? own(own(javascript.builtins, owner), name);
}

/** The interfaces whose methods are looked up by name, since a linter does not know a value's type. */
const EVERYDAY = 'Element HTMLElement HTMLDialogElement Blob Response Request URLSearchParams ReadableStream';
const EVERYDAY_BUILTINS = 'Array ArrayBuffer Map Set String Uint8Array';
const everyday = [
  ...EVERYDAY.split(' ').map((name) => api[name]),
  ...EVERYDAY_BUILTINS.split(' ').map((name) => javascript.builtins[name]),
];

/** Names that our own objects and our libraries' have too. */
const COMMON_NAMES = new Set(['bytes', 'transfer', 'resize', 'values']);

function methodNamed(name) {
  const features = everyday.map((owner) => own(owner, name)).filter((feature) => feature?.__compat);
  return COMMON_NAMES.has(name) || features.some((each) => lacking(each).length === 0)
    ? undefined
    : features[0];
}

function create(context) {
  const { sourceCode } = context;

  function definitionOf(node) {
    for (let scope = sourceCode.getScope(node); scope; scope = scope.upper) {
      const [definition] = scope.set.get(node.name)?.defs ?? [];
      if (definition) return definition;
    }
    return undefined;
  }

  const isGlobal = (node) => node.type === 'Identifier' && !definitionOf(node);
  const isImported = (node) => node.type === 'Identifier' && definitionOf(node)?.type === 'ImportBinding';

  /** Used through `?.`, or in a file that asks with `typeof` or `in` whether it is there. */
  function isGuarded(node, name) {
    const { parent } = node;
    if (parent.optional && (parent.object === node || parent.callee === node)) return true;
    return new RegExp(`typeof (?:[\\w.]+\\.)?${name}\\b|'${name}' in `).test(sourceCode.text);
  }

  function check(node, name, feature) {
    const browsers = lacking(feature);
    if (browsers.length === 0 || isGuarded(node, name)) return;
    const message = `${name} is missing from ${browsers.join(', ')}. Do without it, or test for it first.`;
    context.report({ node, message });
  }

  const checkGlobal = (node) => {
    if (isGlobal(node)) check(node, node.name, globalNamed(node.name));
  };

  return {
    CallExpression: ({ callee }) => checkGlobal(callee),
    NewExpression: ({ callee }) => checkGlobal(callee),
    MemberExpression(node) {
      const { object, property, computed, parent } = node;
      checkGlobal(object);
      if (computed) return;
      const { name } = property;
      if (isGlobal(object)) check(node, name, memberOf(object.name, name));
      else if (parent.callee === node && !isImported(object)) check(node, name, methodNamed(name));
    },
  };
}

export default { meta: { name: 'browsers' }, rules: { oldest: { create } } };
