import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../support/cli.ts';
import { until } from '../../support/until.ts';
import { selfSigned } from './certificate.ts';
import { serve } from './serving.ts';

it('picks a renewed certificate up, and keeps the old one while only half is written', async () => {
  const folder = scratchFolder();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const [old, renewed] = [selfSigned('old.example'), selfSigned('new.example')];
  writeFileSync(cert, old.cert);
  writeFileSync(key, old.key);
  const server = await serve(['--cert', cert, '--key', key]);
  const statusAs = async (host, ca) => (await server.ask('/decode/x', { ca, headers: { host } })).status;

  writeFileSync(cert, renewed.cert);
  await until('the complaint', () => server.output.stderr.includes('The old certificate stays in use'));
  expect(await statusAs('old.example', old.cert)).toBe(200);
  writeFileSync(key, renewed.key);
  await until('the renewal', () => server.output.stderr.includes('Now serving a certificate'));
  expect(await statusAs('new.example', renewed.cert)).toBe(200);
});
