// Runs the shell examples of a page of the manual, for the test of those pages and for the gallery,
// which takes their pictures.
import { execFile } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

import { ROOT, temporaryFolder } from './harness.js';

/**
 * The page's `sh` blocks, as one script.
 * @param {string} page its path in the checkout
 */
export function scriptOf(page) {
  const text = readFileSync(path.join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```sh\n(.*?)^```/gms)].map(([, block]) => block).join('');
}

/**
 * Runs a script against `server`, in a new folder that has the checkout's docs/ and build/.
 * @param {string} script
 * @param {import('./harness.js').Server} server
 * @returns {Promise<string>} the folder, with the files that the script wrote
 */
export async function runScript(script, server) {
  const folder = temporaryFolder();
  for (const name of ['docs', 'build']) symlinkSync(path.join(ROOT, name), path.join(folder, name));
  const local = script.replaceAll('localhost:8080', `127.0.0.1:${server.port}`);
  const options = { cwd: folder, env: { PATH: process.env.PATH } };
  await promisify(execFile)('bash', ['-euo', 'pipefail', '-c', local], options);
  return folder;
}
