// Raw connections to a test's own server, for requests that an HTTP client would not send.
import { once } from 'node:events';
import net from 'node:net';

/** The text of a request's first line and headers. */
export const head = (line, ...headers) =>
  [`${line} HTTP/1.1`, 'Host: localhost', ...headers, '', ''].join('\r\n');

/** A socket with `received` (the text so far) and `ended` (a promise of all of it). */
export async function connect(node, text = '') {
  const socket = net.connect(node.port, '127.0.0.1');
  socket.received = '';
  socket.on('data', (bytes) => (socket.received += bytes.toString('latin1')));
  socket.on('error', (error) => (socket.failure = error));
  socket.ended = new Promise((resolve) => socket.on('close', () => resolve(socket.received)));
  await once(socket, 'connect');
  socket.write(text);
  return socket;
}
