// The Caddy recipe of docs/connecting.md on loopback, with Caddy's own authority in place of a public one.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { onPath } from './browser/chromium.ts';
import { scratchFolder } from './cli.ts';
import { freePort } from './free-port.ts';
import { until } from './until.ts';

export const CADDY = onPath('caddy');

const ON_LOOPBACK = `{
admin off
local_certs
skip_install_trust
auto_https disable_redirects
default_bind 127.0.0.1
}
`;

/** `authority` is the file of the root certificate. */
export async function startCaddy(companionPort, { path = undefined } = {}) {
  const [HOME, host] = [scratchFolder(), `localhost:${await freePort()}`];
  const page = readFileSync(new URL('../../docs/connecting.md', import.meta.url), 'utf8');
  const [, printed] = /Caddyfile <<'END'\n(.*?)END/s.exec(page);
  const recipe = path ? printed.replace(/reverse_proxy.*/, `handle_path /${path}/* {\n$&\n}`) : printed;
  writeFileSync(
    join(HOME, 'Caddyfile'),
    ON_LOOPBACK + recipe.replace('node.example', host).replace('4848', companionPort),
  );
  const caddy = spawn(CADDY, ['run'], { cwd: HOME, env: { HOME }, stdio: 'ignore' });
  onTestFinished(async () => void (caddy.kill('SIGKILL') && (await once(caddy, 'exit'))));
  const data = join(HOME, '.local/share/caddy');
  await until("Caddy's certificate", () =>
    existsSync(join(data, 'certificates/local/localhost/localhost.json')),
  );
  return { url: `https://${host}/`, authority: join(data, 'pki/authorities/local/root.crt') };
}
