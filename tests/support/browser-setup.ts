// Gives a test run one folder, in which the first test that needs a build makes it for all the others.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setup() {
  // Each of the run's projects calls this.
  if (process.env.TENDER_TEST_RUN) return () => undefined;
  const directory = (process.env.TENDER_TEST_RUN = mkdtempSync(join(tmpdir(), 'tender-run-')));
  return () => rmSync(directory, { recursive: true, force: true });
}
