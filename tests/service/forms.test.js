// Uploads that come as multipart forms, from real clients and in odd but legal spellings. An
// asset's id is a hash of its bytes, so an equal id shows that exactly the file was taken out.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { after, before, test } from 'node:test';

import { PNG } from 'pngjs';

import { assertProblem, SMALL_SVG, startServer, temporaryFolder } from './harness.js';

const MAX_UPLOAD_BYTES = 200_000;
const BOUNDARY = '----boundary7MA4';
const DELIMITER = `--${BOUNDARY}`;
const CLOSE = `${DELIMITER}--\r\n`;

/** Noise in a disc, stored without compression: every byte value, over many network reads. */
function noisyPng() {
  const image = new PNG({ width: 200, height: 200 });
  for (let i = 0; i < 200 * 200; i++) {
    const isInside = Math.hypot((i % 200) - 100, i / 200 - 100) < 90;
    image.data.set([i * 13, i * 10, i >> 3, isInside ? 255 : 0], i * 4);
  }
  return PNG.sync.write(image, { deflateLevel: 0, filterType: 0 });
}

// Text that comes close to a delimiter or a part's headers, but is content.
const NEAR_DELIMITERS =
  `\r\n${DELIMITER.slice(0, -1)}\r\n\r\n--\r\r\n-\n${DELIMITER}\r\nx${DELIMITER}--\r\n` +
  'Content-Disposition: form-data; name="file"\r\n\r\n\r';

const FILES = {
  svg: Buffer.from(SMALL_SVG),
  'svg with line ends': Buffer.from(`\r\n${SMALL_SVG}\r\n\r\n`),
  // A PNG reader ignores what follows the image.
  png: Buffer.concat([noisyPng(), Buffer.from(NEAR_DELIMITERS)]),
};

let server;
const ids = {};
before(async () => {
  server = await startServer({ args: ['--upload-bytes', String(MAX_UPLOAD_BYTES)] });
  for (const [name, bytes] of Object.entries(FILES)) ids[name] = (await server.upload(bytes)).id;
});
after(() => server.stop());

const rawPart = (headers, content) => [`${DELIMITER}\r\n${headers}\r\n\r\n`, content, '\r\n'];
const part = (parameters, content) =>
  rawPart(`Content-Disposition: form-data; ${parameters}`, content);
const filePart = (content) => part('name="art"; filename="my art.svg"', content);
const join = (pieces) => Buffer.concat(pieces.flat().map((piece) => Buffer.from(piece)));

function postForm(pieces, type = `multipart/form-data; boundary=${BOUNDARY}`) {
  const headers = { 'content-type': type };
  return server.request('POST', '/v1/assets', { body: join(pieces), headers });
}

/** Each gives the pieces of a form that holds this file. */
const FORMS = {
  'one file': (file) => [filePart(file), CLOSE],
  'fields around the file': (file) => [
    part('name="title"', 'Mine'),
    filePart(file),
    part('name="go"', ''),
    CLOSE,
  ],
  'no file name, in a part named `file`': (file) => [part('name="file"', file), CLOSE],
  'an empty file input too': (file) => [part('name="b"; filename=""', ''), filePart(file), CLOSE],
  'unquoted names, as .NET sends': (file) => [
    rawPart('Content-Type: text/plain\r\nContent-Disposition: form-data; name=title', 'Mine'),
    part("name=art; filename=art.png; filename*=utf-8''art.png", file),
    CLOSE,
  ],
  'only an encoded file name': (file) => [part(`name="a"; filename*=utf-8''%C3%BC`, file), CLOSE],
  'lower-case headers': (file) => [
    rawPart('content-disposition: form-data; name="a"; filename="a"\r\ncontent-type: a/b', file),
    CLOSE,
  ],
  'upper-case headers with no spaces': (file) => [
    rawPart('CONTENT-DISPOSITION:form-data;NAME="a";FILENAME="a"', file),
    CLOSE,
  ],
  'a long header': (file) => [part(`name="a"; filename="${'a'.repeat(40_000)}"`, file), CLOSE],
  'a preamble': (file) => ['A multi-part message -- in MIME.\r\n\r\n', filePart(file), CLOSE],
  'an epilogue': (file) => [filePart(file), CLOSE, '\r\nGoodbye\r\n', filePart('ignored')],
  'no last line end': (file) => [filePart(file), `${DELIMITER}--`],
  'spaces after its delimiters': (file) => [
    `${DELIMITER} \t\r\nContent-Disposition: form-data; name="file"\r\n\r\n`,
    file,
    `\r\n${DELIMITER}-- \r\n`,
  ],
  'a part with no content, and one with no headers': (file) => [
    `${DELIMITER}\r\nContent-Disposition: form-data; name="empty"\r\n\r\n`,
    `${DELIMITER}\r\n\r\nText\r\n`,
    filePart(file),
    CLOSE,
  ],
  'a field that is itself multipart': (file) => [
    rawPart(
      'Content-Disposition: form-data; name="notes"\r\nContent-Type: multipart/mixed; boundary=in',
      '--in\r\nContent-Disposition: file; filename="a.txt"\r\n\r\nText\r\n--in--',
    ),
    filePart(file),
    CLOSE,
  ],
};

for (const [description, makeForm] of Object.entries(FORMS)) {
  test(`a form with ${description} gives the same upload as the raw file`, async () => {
    for (const [name, bytes] of Object.entries(FILES)) {
      const reply = await postForm(makeForm(bytes));
      assert.equal(reply.json.id, ids[name], `${name}: ${reply.text.slice(0, 300)}`);
    }
  });
}

for (const type of [
  `multipart/form-data; charset=utf-8; boundary="${BOUNDARY}"`,
  `multipart/form-data; boundary="${BOUNDARY}"; charset=utf-8`,
  `Multipart/Form-Data; Boundary=${BOUNDARY}`,
  `multipart/form-data;boundary=${BOUNDARY}`,
  ['multipart/form-data', `multipart/form-data; boundary=${BOUNDARY}`], // as two headers
]) {
  test(`the boundary is found in \`${type}\``, async () => {
    assert.equal((await postForm([filePart(FILES.svg), CLOSE], type)).json.id, ids.svg);
  });
}

test('a boundary may be one character long, or seventy', async () => {
  for (const boundary of ['B', 'b'.repeat(70)]) {
    const form = join([filePart(FILES.svg), CLOSE])
      .toString()
      .replaceAll(BOUNDARY, boundary);
    const reply = await postForm([form], `multipart/form-data; boundary=${boundary}`);
    assert.equal(reply.json.id, ids.svg, reply.text);
  }
});

test('a form may arrive one byte at a time', async () => {
  const form = join(FORMS['fields around the file'](FILES['svg with line ends']));
  const reply = await fetch(`${server.url}/v1/assets`, {
    method: 'POST',
    headers: { 'content-type': `multipart/form-data; boundary=${BOUNDARY}` },
    body: Readable.from([...form].map((byte) => Buffer.of(byte))),
    duplex: 'half',
  });
  assert.equal((await reply.json()).id, ids['svg with line ends']);
});

function pngOnDisk() {
  const file = path.join(temporaryFolder(), 'blüte "1".png');
  writeFileSync(file, FILES.png);
  return file;
}

test("fetch's FormData is read", async () => {
  const form = new FormData();
  form.append('title', 'Mine');
  form.append('art', new Blob([FILES.png], { type: 'image/png' }), 'blüte.png');
  const reply = await fetch(`${server.url}/v1/assets`, { method: 'POST', body: form });
  assert.equal((await reply.json()).id, ids.png);
});

test('the form of `curl -F` is read', () => {
  const fields = ['-F', 'title=Mine', '-F', `art=@${pngOnDisk()}`];
  const output = execFileSync('curl', [
    '-s',
    '--noproxy',
    '*',
    ...fields,
    `${server.url}/v1/assets`,
  ]);
  assert.equal(JSON.parse(output).id, ids.png);
});

const hasRequests = spawnSync('python3', ['-c', 'import requests']).status === 0;
test("the form of Python's requests is read", { skip: !hasRequests }, () => {
  const script = `import requests, sys
session = requests.Session()
session.trust_env = False
print(session.post(sys.argv[1], {'title': 'Mine'}, files={'art': open(sys.argv[2], 'rb')}).text)`;
  const output = execFileSync('python3', ['-c', script, `${server.url}/v1/assets`, pngOnDisk()]);
  assert.equal(JSON.parse(output).id, ids.png);
});

test('a faulty form is refused with its fault', async () => {
  const file = filePart(FILES.svg);
  for (const [fault, pieces, type] of [
    [/more than one file/, [file, file, CLOSE]],
    [/no file/, [part('name="title"', 'Mine'), CLOSE]],
    [/no file/, [CLOSE]],
    [/an empty one/, [filePart(''), CLOSE]],
    [/ends early/, [file]],
    [/ends early/, [file, DELIMITER]],
    [/ends early/, [join([file, CLOSE]).toString().replaceAll('\r\n', '\n')]],
    [/does not use the boundary/, []],
    [/does not use the boundary/, [file, CLOSE], 'multipart/form-data; boundary=other'],
    [/no boundary/, [file, CLOSE], 'multipart/form-data'],
    [/no boundary/, [file, CLOSE], 'multipart/form-data; boundary=""'],
  ]) {
    assertProblem(await postForm(pieces, type), 400, 'bad_form', fault);
  }
});

test('the limit on uploads applies to the file, and not to the form around it', async () => {
  const postFileOfSize = (size) => postForm([filePart(SMALL_SVG.padEnd(size)), CLOSE]);
  assert.equal((await postFileOfSize(MAX_UPLOAD_BYTES)).status, 201);
  assertProblem(await postFileOfSize(MAX_UPLOAD_BYTES + 1), 413, 'upload_too_large');
});
