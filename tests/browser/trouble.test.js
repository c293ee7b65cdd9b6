// What the studio does when a job is slow, a design is wrong, or the server needs a key.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';

import { STALLED_SPEC, STALLING_BINARY, until } from '../service/harness.js';
import * as ui from './browser.js';

const KEY = 'a-key-for-the-studio-tests';
const { SMALL } = ui;

describe('the studio, on a server with a key', () => {
  const fixture = ui.useServerAndBrowser({ key: KEY, binary: STALLING_BINARY });

  async function giveKey(page, key) {
    await page.getByLabel('API key').fill(key);
    await page.keyboard.press('Enter');
  }

  async function open(t, design, refusals = []) {
    const options = { refusals: [401, ...refusals] };
    const page = await ui.visit(t, fixture, `/#${design}`, options);
    await giveKey(page, KEY);
    return page;
  }

  const jobs = async (status) => (await fixture.server.get(`/v1/jobs?status=${status}`)).json.jobs;

  test('asks until the key is right, keeps it for the tab, and never shares it', async (t) => {
    const page = await ui.visit(t, fixture, `/#${SMALL}`, { refusals: [401] });
    await giveKey(page, 'a wrong key');
    await page.getByText('The server does not know that key.').waitFor();
    await ui.assertAccessible(page);
    await giveKey(page, ` ${KEY} `);
    await ui.settled(page);
    await page.reload();
    await ui.settled(page);
    assert.match(await page.locator('.summary').textContent(), /^40 motifs/);

    const [curl, css] = [await ui.shared(page, 'curl'), await ui.shared(page, 'CSS')];
    assert.match(curl, /Bearer \$GASKET_API_KEY/);
    assert.ok(![curl, css, page.url()].join().includes(KEY));
    await page.goto('about:blank');
    const { pathname, search } = new URL(/url\("(.*)"\)/.exec(css)[1]);
    assert.equal((await fixture.server.get(pathname + search, { key: null })).status, 200);
  });

  test('deletes its cached jobs when the visitor leaves', async (t) => {
    const page = await open(t, SMALL.replace('seed=1', 'seed=4242'));
    await ui.settled(page);
    const isKept = async () => (await jobs('succeeded')).some(({ spec }) => spec.seed === 4242);
    assert.ok(await isKept());
    await page.getByRole('link', { name: 'API' }).click();
    await until(async () => !(await isKept()), 'the job to go');
  });

  test('offers a halt’s suggestion as one click', async (t) => {
    const page = await open(t, 'c=1.8&N=2&count=500&seed=1');
    const offer = page.getByRole('button', { name: /^Use c = / });
    const [, c, N] = /c = ([\d.]+), N = ([\d.]+)/.exec(await offer.textContent());
    await ui.assertAccessible(page);
    await offer.click();
    await ui.settled(page);
    assert.match(await page.locator('.summary').textContent(), /^500 motifs/);
    assert.equal(await offer.count(), 0);
    await ui.address(page, (fields) => fields.c === c && fields.N === N);
  });

  test('puts an error beside its control, and takes it away when it is mended', async (t) => {
    const page = await open(t, SMALL.replace('c=1.2', 'c=0.5'), [400, 422]);
    const errorBeside = (label) => page.locator('.field', { hasText: label }).locator('.error');
    await ui.press(page, 'Show me');
    await errorBeside('How fast they shrink').getByText('0.5').waitFor();
    await ui.type(page, 'How fast they shrink, as a number', '1,25');
    await ui.address(page, ({ c }) => c === '1.25');
    await ui.settled(page);
    assert.equal(await page.locator('.error:visible, .notice').count(), 0);

    await ui.openTab(page, 'Colour');
    await ui.type(page, 'Background, as CSS', 'blurple');
    await page.locator('.section', { hasText: 'Background' }).getByText('blurple').waitFor();

    await ui.openTab(page, 'Motif');
    const notes = { name: 'notes.svg', mimeType: 'image/svg+xml', buffer: Buffer.from('Dear Ada') };
    await page.getByLabel('Your own drawing as the motif').setInputFiles(notes);
    await errorBeside('drawing as the motif').getByText('notes.svg: ').waitFor();
  });

  test('opens a mangled link, offers to mend it, and never sends its webhook', async (t) => {
    const mangled = 'motif=[]&color=7&orientation=null&simmetry=p4&webhook=http://127.0.0.1:1/';
    const page = await open(t, `${mangled}&count=20`, [422]);
    await ui.press(page, 'Leave out simmetry');
    await ui.pick(page, 'Heart');
    await ui.openTab(page, 'Colour');
    await page.getByRole('radiogroup', { name: 'Palette' }).getByRole('radio').first().check();
    await ui.settled(page);
    assert.match(await page.locator('.summary').textContent(), /^20 motifs/);
    assert.equal(JSON.parse(await ui.shared(page, 'JSON')).webhook, undefined);
  });

  test('shows a long job’s progress, puts it before thumbnails, and cancels it', async (t) => {
    const page = await open(t, new URLSearchParams(STALLED_SPEC));
    const thumbnails = [];
    page.on('request', (request) => /preset=/.test(request.url()) && thumbnails.push(request));
    await page.getByRole('progressbar', { name: 'Placing motifs' }).waitFor();
    const slow = await until(async () =>
      (await jobs('running')).find(({ spec }) => spec.count === STALLED_SPEC.count),
    );
    assert.equal(thumbnails.length, 0);

    await ui.openTab(page, 'Packing');
    await ui.type(page, 'Number of motifs, as a number', '30');
    await ui.settled(page);
    assert.match(await page.locator('.summary').textContent(), /^30 motifs/);
    await until(
      async () => (await fixture.server.get(slow.links.self)).status === 404,
      'the job to go',
    );

    await until(() => thumbnails.length >= 3, 'thumbnails');
    const [first, second] = thumbnails.map((request) => request.timing());
    assert.ok(second.startTime >= first.startTime + first.responseStart - 5, 'one at a time');
  });
});
