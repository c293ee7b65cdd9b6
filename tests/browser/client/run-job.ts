// A client typed by openapi.yaml. `gasket.d.ts` comes from `openapi-typescript openapi.yaml`.
import createClient from 'openapi-fetch';

import type { components, paths } from './gasket.js';

type Spec = components['schemas']['Spec'];

export async function runJob(baseUrl: string, spec: Spec, width: number) {
  const gasket = createClient<paths>({ baseUrl });

  const posted = await gasket.POST('/v1/jobs', { body: spec });
  if (posted.error) throw new Error(posted.error.detail);

  let job = posted.data;
  while (job.status === 'queued' || job.status === 'running') {
    const params = { path: { id: job.id }, header: { Prefer: 'wait=30' } };
    const latest = await gasket.GET('/v1/jobs/{id}', { params });
    if (latest.error) throw new Error(latest.error.detail);
    job = latest.data;
  }
  if (!job.result) throw new Error(job.error?.detail ?? job.status);

  const picture = await gasket.GET('/v1/jobs/{id}/tile.{format}', {
    params: { path: { id: job.id, format: 'png' }, query: { width } },
    parseAs: 'arrayBuffer',
  });
  if (picture.error) throw new Error(picture.error.detail);
  return { count: job.result.count satisfies number, png: picture.data };
}

export const FLOWERS: Spec = { motif: { type: 'flower', petals: 5 }, symmetry: 'p4', count: 25 };

// @ts-expect-error The types know that a count is a number.
export const WRONG: Spec = { count: 'many' };
