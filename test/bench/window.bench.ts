// From a changed control to repainted maps, in the real page on the real service.
import { chromium, type Page } from '@playwright/test';
import { CHROMIUM_FLAGS, findChromium } from '../../scripts/chromium.js';
import { golayPair } from '../../shared/codes/pairs/golay.ts';
import { buildSchedule } from '../../shared/schedules/build.ts';
import { chipsOf } from '../../shared/schedules/schedule.ts';
import { directAmbiguity } from '../support/direct.ts';
import { startServer } from '../support/serve.ts';
import { median, printTable } from './measure.ts';

const CHANGES = 40;

/** Changes the Doppler range and waits until the maps are drawn and that frame is done. As text, to run in the page unchanged. */
const timeChange = (theta: number) => `(async () => {
  const input = [...document.querySelectorAll('[aria-label="Doppler range"] input')].at(-1);
  const maps = document.querySelector('[aria-label="Ambiguity maps"]');
  const drawn = new Promise((done) => new MutationObserver((_, self) => {
    if (maps.ariaBusy === 'false') done(self.disconnect());
  }).observe(maps, { attributes: true }));
  const start = performance.now();
  input.value = '${theta}';
  for (const name of ['input', 'change']) input.dispatchEvent(new Event(name, { bubbles: true }));
  await drawn;
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  return performance.now() - start;
})()`;

async function repaints(page: Page) {
  const times: number[] = [];
  for (let i = -5; i < CHANGES; i++) {
    times.push(await page.evaluate(timeChange(0.4 + i / 200)));
    await page.waitForFunction(`!document.querySelector('[aria-busy="true"]')`);
    await page.waitForTimeout(40);
  }
  return times.slice(5).sort((a, b) => a - b);
}

/** The baseline: three maps of 201 rows by the direct double sum, scaled up from one row. */
function directMs(length: number, pulses: number) {
  const { v, weights } = buildSchedule({ kind: 'ptm', pulses, polarimetric: true }, 2);
  const { sequences } = golayPair(length);
  const train = v.map((slot) => chipsOf(slot, sequences));
  const rows = length > 64 ? 1 : 201;
  const start = performance.now();
  for (let row = 0; row < rows; row++)
    for (let k = 1 - length; k < length; k++) directAmbiguity(train, train, weights, k, 0.1);
  return (3 * 201 * (performance.now() - start)) / rows;
}

export default async function () {
  const server = await startServer();
  const browser = await chromium.launch({ executablePath: await findChromium(), args: CHROMIUM_FLAGS });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(server.url);
  await page.getByRole('table', { name: 'Figures' }).waitFor();
  const times = await repaints(page);
  printTable(['median', 'max', 'direct'], [[median(times), times.at(-1)!, directMs(64, 16)]]);
  await browser.close();
  await server.stop();
}
