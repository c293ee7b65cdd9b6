// A node under a container's limits, and the Kubernetes manifests. The limits are only files that
// the node is shown in place of /sys/fs/cgroup: no real control group is made or changed.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { parseAllDocuments } from 'yaml';

import { RELEASE_BINARY, ROOT, Server, temporaryFolder, withServer } from './harness.js';

const [MIB, GIB] = [2 ** 20, 2 ** 30];

/** Runs a command that sees these limits, in whichever version of cgroups the machine has. */
function limitedTo({ bytes, cores }) {
  const folder = temporaryFolder();
  const write = (name, value) => {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), `${value}\n`);
  };
  for (const line of readFileSync('/proc/self/cgroup', 'utf8').trim().split('\n')) {
    const controllers = line.split(':')[1];
    if (controllers === '') {
      write('memory.max', bytes);
      write('cpu.max', `${cores * 1e5} 100000`);
    } else {
      write(`${controllers}/memory.limit_in_bytes`, bytes);
      write(`${controllers}/cpu.cfs_quota_us`, cores * 1e5);
      write(`${controllers}/cpu.cfs_period_us`, 1e5);
    }
  }
  const script = 'mount --bind "$0" /sys/fs/cgroup && exec "$@"';
  const privilege = process.getuid() === 0 ? [] : ['--map-root-user'];
  return ['unshare', ...privilege, '--mount', 'sh', '-c', script, folder];
}

const [command, ...rest] = limitedTo({ bytes: GIB, cores: 1 });
const skip =
  spawnSync(command, [...rest, 'true']).status !== 0 && 'This machine lets the tests mount nothing';

/** The `workers` and `worker_bytes` that a server chooses, and the limit that its catalog shows. */
async function chosenUnder(limits, args = []) {
  const flags = ['--listen', '127.0.0.1:0', '--data', temporaryFolder(), ...args];
  const server = new Server(['serve', ...flags], { wrapper: limitedTo(limits) });
  try {
    const { url, workers } = await server.logged('listening');
    server.port = Number(new URL(url).port);
    return { workers, bytes: (await server.get('/v1/catalog')).json.limits.worker_bytes };
  } finally {
    await server.stop();
  }
}

test('the default workers follow the quota and the memory, and flags win', { skip }, async () => {
  assert.deepEqual(await chosenUnder({ bytes: GIB, cores: 64 }), { workers: 1, bytes: 768 * MIB });
  assert.deepEqual(await chosenUnder({ bytes: 64 * GIB, cores: 0.5 }), {
    workers: 1,
    bytes: 4 * GIB,
  });
  const flags = ['--workers', '3', '--worker-bytes', '5GiB'];
  assert.deepEqual(await chosenUnder({ bytes: GIB, cores: 1 }, flags), {
    workers: 3,
    bytes: 5 * GIB,
  });
});

// A sanitizer's own memory would fill so small a container.
test('jobs that fit the container only one at a time take turns, and all succeed', { skip }, () => {
  const wrapper = limitedTo({ bytes: 256 * MIB, cores: 2 });
  return withServer({ wrapper, workers: 3, binary: RELEASE_BINARY }, async (server) => {
    const wasShort = () => server.logs.some((line) => line.event === 'memory_short');
    // Memory is sampled, so a round in which the jobs' peaks miss each other shows nothing.
    for (let seed = 1; seed <= 10 && !wasShort(); seed++) {
      const spec = { c: 1.2, N: 2, count: 220_000, seed };
      await Promise.all([server.job(spec), server.job(spec), server.job(spec)]);
    }
    assert.ok(wasShort());
    assert.equal(await server.metric('gasket_job_retries_total'), 0);
  });
});

for (const name of ['server', 'worker']) {
  const manifest = readFileSync(path.join(ROOT, `deploy/kubernetes/${name}.yaml`), 'utf8');
  const { spec } = parseAllDocuments(manifest)[0].toJS();

  test(`the ${name}s' Deployment stops its old pods before it starts new ones`, () => {
    assert.deepEqual(spec.strategy, { type: 'Recreate' });
  });

  test(`a ${name} pod's workers leave room for it in its container`, { skip }, async () => {
    const [{ args, resources }] = spec.template.spec.containers;
    const { memory, cpu = 64 } = resources.limits;
    const limit = Number(/^(\d+)Gi$/.exec(memory)[1]) * GIB;
    const { workers, bytes } = await chosenUnder({ bytes: limit, cores: cpu }, args.slice(1));
    assert.ok(workers * bytes <= limit - GIB, `${workers} workers of ${bytes} bytes`);
  });
}
