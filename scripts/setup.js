// Installs the locked packages unless they are there, so that a fresh clone needs no step of its own.
// Plain JavaScript: it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { dependencies, devDependencies } = read('package.json');
const locked = read('package-lock.json').packages;

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  return (
    existsSync(`${folder}/package.json`) && read(`${folder}/package.json`).version === locked[folder]?.version
  );
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // An outer `npm install --global` or `npm pack --dry-run` hands its flags down. Its results go to standard output.
  const install = 'npm ci --ignore-scripts --include=dev --global=false --dry-run=false';
  process.exitCode = spawnSync(install, { shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
}
