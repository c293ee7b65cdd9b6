// Drives the pages in the Chromium on PATH, or the one that $CHROMIUM names.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { after, before } from 'node:test';

import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { PNG } from 'pngjs';

import { startServer, until } from '../service/harness.js';

const TIMEOUT_MS = 120_000;

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };

/** A design that is quick to place. */
export const SMALL = 'symmetry=p1&c=1.2&N=3&count=40&seed=1';

/** Gives the enclosing suite a server and a browser: {server, browser}, once it has begun. */
export function useServerAndBrowser(serverOptions) {
  const fixture = {};
  before(async () => {
    fixture.server = await startServer(serverOptions);
    fixture.browser = await launch();
  });
  after(async () => {
    await fixture.browser?.close();
    await fixture.server?.stop();
  });
  return fixture;
}

export function launch() {
  const folders = process.env.PATH.split(path.delimiter);
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  assert.ok(executablePath, 'These tests need chromium on PATH.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/**
 * Opens a page for one test. The test fails if the page logs an error, breaks its
 * Content-Security-Policy or fetches from another origin. Chromium logs every refusal by the
 * server, so `refusals` lists the statuses that the test provokes.
 */
export async function visit(test, { server, browser }, target, { refusals = [], ...options } = {}) {
  const url = new URL(target, server.url).href;
  const context = await browser.newContext({ ...DESKTOP, reducedMotion: 'reduce', ...options });
  context.setDefaultTimeout(TIMEOUT_MS);
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('dialog', (dialog) => faults.push(`a script ran: ${dialog.message()}`));
  page.on('console', (message) => {
    const expected = refusals.some((status) => message.text().includes(`status of ${status}`));
    if (message.type() === 'error' && !expected) faults.push(message.text());
  });
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return page;
}

export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(' ')}`),
    [],
  );
}

/** Waits until the stage shows the design, or its problem. */
export async function settled(page) {
  await page.locator('#stage[aria-busy=false]').waitFor();
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

/** The fields in the address, once they satisfy `predicate`. */
export function address(page, predicate = () => true) {
  return until(() => {
    const fields = Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)));
    return predicate(fields) && fields;
  }, 'the address to change');
}

/** A digest of what the stage shows. */
export function stageDigest(page) {
  return page.locator('canvas.pattern').evaluate(async (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return new Uint8Array(await crypto.subtle.digest('SHA-1', data)).join();
  });
}

/** The share of RGBA pixels that are opaque and have this #rrggbb colour. */
export function shareOf(pixels, color) {
  const rgba = Buffer.from(`${color.slice(1)}ff`, 'hex').readUInt32BE();
  let count = 0;
  for (let offset = 0; offset < pixels.length; offset += 4) {
    if (pixels.readUInt32BE(offset) === rgba) count++;
  }
  return (4 * count) / pixels.length;
}

/** The RGBA pixels of one of the stage's canvases. */
export async function canvasPixels(page, name = 'pattern') {
  const url = await page.locator(`canvas.${name}`).evaluate((canvas) => canvas.toDataURL());
  return PNG.sync.read(Buffer.from(url.split(',')[1], 'base64')).data;
}

export const pick = (page, name) => page.getByRole('radio', { name, exact: true }).check();
export const openTab = (page, name) => page.getByRole('tab', { name }).click();
export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export async function type(page, name, text) {
  const box = page.getByRole('textbox', { name, exact: true });
  await box.fill(text);
  await box.blur();
}

/** Presses the open export dialog's button: {name, bytes}. */
export async function download(page) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: /^Download/ }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** The text on one tab of the share dialog. */
export async function shared(page, form) {
  await press(page, 'Share');
  await openTab(page, form);
  const text = await page.locator('dialog pre:visible').textContent();
  await page.keyboard.press('Escape');
  return text;
}
