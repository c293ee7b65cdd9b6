// A receiver of webhooks on loopback, which keeps the calls that it gets.
import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';

import { SMALL_SPEC, until } from './harness.js';

/** `answer` gives the status and headers for a call, or nothing to leave it hanging. */
export async function startReceiver(t, answer = () => [204]) {
  const calls = [];
  const listener = http.createServer(async (request, response) => {
    const call = { url: request.url, headers: request.headers, body: await text(request) };
    calls.push({ ...call, at: Date.now() });
    const reply = answer(call, calls.length);
    if (reply) response.writeHead(...reply).end();
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  t.after(() => listener.close().closeAllConnections());
  const host = `127.0.0.1:${listener.address().port}`;
  return {
    calls,
    host,
    args: ['--webhook-host', host],
    spec: (route = '/hook') => ({ ...SMALL_SPEC, webhook: `http://${host}${route}` }),
    call: (index) => until(() => calls[index], `call ${index} of the webhook`),
  };
}
