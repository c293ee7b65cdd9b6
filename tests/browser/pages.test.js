// The studio and the API reference, for every visitor: by keyboard, on a phone, in light and in
// dark.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';

import YAML from 'yaml';

import { ROOT } from '../service/harness.js';
import * as ui from './browser.js';

const SMALL = 'motif=star&symmetry=p2&c=1.2&N=3&count=40&seed=1';
const VISITORS = {
  'a desktop, in light': { ...ui.DESKTOP, colorScheme: 'light' },
  'a phone, in dark': { ...ui.PHONE, colorScheme: 'dark' },
};

const overflowOf = (page) =>
  page.evaluate(() => document.body.scrollWidth - document.documentElement.clientWidth);

describe('the pages', () => {
  const fixture = ui.useServerAndBrowser();

  test('run under a policy that allows nothing inline or foreign', async () => {
    for (const page of ['/', '/reference']) {
      const policy = (await fixture.server.get(page)).headers['content-security-policy'];
      assert.match(policy, /default-src 'none'/);
      assert.doesNotMatch(policy, /unsafe|\*|https?:/);
    }
  });

  for (const [visitor, options] of Object.entries(VISITORS)) {
    test(`the studio fits ${visitor}, with no serious axe-core finding`, async (t) => {
      const page = await ui.visit(t, fixture, `/#${SMALL}`, options);
      await ui.settled(page);
      await ui.press(page, 'True size, with rulers');
      for (const tab of ['Motif', 'Repeat', 'Packing', 'Colour']) {
        await ui.openTab(page, tab);
        await ui.assertAccessible(page);
        assert.equal(await overflowOf(page), 0);
      }
      for (const dialog of ['Share', 'Export']) {
        await ui.press(page, dialog);
        await ui.assertAccessible(page);
        await ui.press(page, 'Close');
      }
    });

    test(`the reference fits ${visitor}, with no serious axe-core finding`, async (t) => {
      const page = await ui.visit(t, fixture, '/reference', options);
      await page.getByRole('heading', { name: 'Schemas' }).waitFor();
      await ui.assertAccessible(page);
      assert.equal(await overflowOf(page), 0);
    });
  }

  test('the reference has every operation and schema, and no broken link', async (t) => {
    const { paths, webhooks, components } = YAML.parse(
      readFileSync(path.join(ROOT, 'openapi.yaml'), 'utf8'),
    );
    const operations = Object.values({ ...paths, ...webhooks })
      .flatMap(Object.values)
      .filter((o) => o.operationId);
    const page = await ui.visit(t, fixture, '/reference');
    await page.getByRole('heading', { name: 'Schemas' }).waitFor();

    const attributes = (selector, name) =>
      page.locator(selector).evaluateAll((all, name) => all.map((e) => e.getAttribute(name)), name);
    const ids = await attributes('[id]', 'id');
    const expectedIds = [
      ...operations.map(({ operationId }) => operationId),
      ...Object.keys(components.schemas),
      ...(await attributes('a[href^="#"]', 'href')).map((href) => href.slice(1)),
    ];
    assert.deepEqual(
      expectedIds.filter((id) => !ids.includes(id)),
      [],
    );
    assert.doesNotMatch(await page.locator('main').textContent(), /undefined|\[object /);
  });

  test('the studio works by keyboard alone', async (t) => {
    const page = await ui.visit(t, fixture, `/#${SMALL}`);
    await ui.settled(page);
    async function tabTo(role, name) {
      const target = page.getByRole(role, { name, exact: true });
      for (let presses = 0; presses < 80; presses++) {
        await page.keyboard.press('Tab');
        if (await target.evaluate((element) => element === document.activeElement)) return;
      }
      assert.fail(`Tab never reaches ${name}`);
    }
    await tabTo('tab', 'Motif');
    await page.keyboard.press('ArrowRight');
    await tabTo('radio', 'Two-way p2');
    await page.keyboard.press('ArrowRight');
    await ui.address(page, ({ symmetry }) => symmetry === 'pm');
    await tabTo('button', 'Shuffle');
    await page.keyboard.press('Enter');
    await ui.address(page, ({ seed }) => seed !== '1');
  });
});
