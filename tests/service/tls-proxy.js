// A proxy on loopback that speaks TLS for a PostgreSQL, as poolers and cloud gateways do. It gathers
// each reply and sends it in full records of 16 KB, where PostgreSQL itself sends 8 KB at most.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { TLSSocket } from 'node:tls';

const GATHER_MILLISECONDS = 5;

/** The first byte of the message with which a client takes its leave. */
const TERMINATE = 'X'.charCodeAt(0);

/** A private key and its certificate, in one text. */
function makeCredentials() {
  const command = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -keyout -
    -subj /CN=localhost`;
  return execFileSync('openssl', command.split(/\s+/), { stdio: 'pipe' });
}

/** `isDropped` says whether to throw away what the client has just sent. */
function relay(client, database, isDropped) {
  const upstream = net.connect(path.join(database.folder, '.s.PGSQL.5432'));
  const gathered = [];
  const send = () => client.write(Buffer.concat(gathered.splice(0)));
  let timer;
  upstream.on('data', (bytes) => {
    gathered.push(bytes);
    clearTimeout(timer);
    timer = setTimeout(send, GATHER_MILLISECONDS);
  });
  client.on('data', (bytes) => isDropped(bytes) || upstream.write(bytes));
  for (const [one, other] of [
    [client, upstream],
    [upstream, client],
  ]) {
    one.on('error', () => {}).on('close', () => other.destroy());
  }
}

/**
 * Resolves to `args`, which make a node use the database through the proxy, `close`, and
 * `fallSilent`. That returns a set, which gathers the open connections that then wait for a reply.
 */
export async function startTlsProxy(database) {
  const pem = makeCredentials();
  let unanswered = null;
  const proxy = net.createServer({ noDelay: true }, (socket) => {
    socket.on('error', () => {});
    // The client's first message asks for TLS, and "S" agrees.
    socket.once('data', () => {
      if (unanswered) return;
      socket.write('S');
      const client = new TLSSocket(socket, { isServer: true, key: pem, cert: pem });
      relay(client, database, (bytes) => {
        if (bytes[0] !== TERMINATE) unanswered?.add(client);
        return unanswered !== null;
      });
    });
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const url = `postgresql://gasket@127.0.0.1:${proxy.address().port}/${database.name}`;
  return {
    args: ['--database', `${url}?sslmode=require&gssencmode=disable`],
    close: () => proxy.close(),
    fallSilent: () => (unanswered = new Set()),
  };
}
