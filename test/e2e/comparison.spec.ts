import type { Page } from '@playwright/test';
import { golayPair } from '../../shared/codes/pairs/golay.ts';
import { buildSchedule } from '../../shared/waveform/schedule/build.ts';
import { chipsOf } from '../../shared/waveform/schedule/schedule.ts';
import { directAmbiguity } from '../support/direct.ts';
import { enter, expect, expectAccessible, LONG_WORK, select, settled, test, underElectron } from './fixture.ts';

const maps = (app: Page) => app.getByRole('region', { name: 'Ambiguity maps' }).getByRole('figure');
const readouts = (app: Page) => app.getByLabel('Level at the cursor');
const field = (app: Page, name: string) => app.getByRole('group', { name: 'Cursor' }).getByRole('textbox', { name });

/** The level of the opening Golay pair by the direct sum, as the window writes it. */
function expectedLevel(kind: 'conventional' | 'ptm', k: number, theta: number) {
  const { v, weights } = buildSchedule({ kind, pulses: 16, polarimetric: true }, 2);
  const train = v.map((slot) => chipsOf(slot, golayPair(64).sequences));
  return 20 * Math.log10(directAmbiguity(train, train, weights, k, theta) / 1024);
}
const asText = (level: number) => `${level.toFixed(1).replace('-', '−')} dB`;

test('opens on the worked example, and reads true levels at the linked cursor', async ({ app }) => {
  await expect(maps(app)).toHaveText([/Conventional\s*Golay 64/, /PTM\s*Golay 64/, /PTM\s*QOZCP 64/]);
  await enter(app, 'Cursor delay', '3');
  await expect(readouts(app).nth(0)).toHaveText(asText(expectedLevel('conventional', 3, 0.1)));
  await expect(readouts(app).nth(1)).toHaveText(asText(expectedLevel('ptm', 3, 0.1)));

  await maps(app).nth(2).getByRole('application').press('ArrowRight');
  await expect(field(app, 'delay')).toHaveValue('4');

  // Delay rises to the right and Doppler upwards.
  await settled(app);
  const cells = maps(app).first().getByRole('application');
  const { width, height } = (await cells.boundingBox())!;
  await cells.click({ position: { x: ((63.5 + 31) / 127) * width, y: height / 4 } });
  await expect(field(app, 'delay')).toHaveValue('31');
  expect(parseFloat(await field(app, 'Doppler').inputValue())).toBeCloseTo(0.125, 1);
  await expect(app.getByRole('table', { name: 'Figures' }).getByRole('row', { name: /PTM · Golay/ })).toContainText(
    '3 / 3',
  );
});

test('axes switch units, fields say what is wrong, and zoom is shared', async ({ app, savedFile }) => {
  await select(app, 'Axes', 'metres, m/s');
  await expect(app.getByRole('textbox', { name: 'to', exact: true })).toHaveValue('5.964 m/s');
  await enter(app, 'to', '1000 km/s');
  await expect(app.getByRole('alert')).toContainText('times as fast as the unambiguous speed');
  await enter(app, 'to', '72 km/h');
  await expect(app.getByRole('alert')).toHaveCount(0);
  await select(app, 'Axes', 'chips, radians');
  await expect(app.getByRole('textbox', { name: 'to', exact: true })).toHaveValue('0.8383 rad');
  await enter(app, 'PRI', '10 m/s');
  await expect(app.getByRole('alert')).toContainText('not a unit');

  await maps(app).nth(1).getByRole('application').press('+');
  await settled(app);
  await app.getByRole('button', { name: 'Save Conventional · Golay 64, VV' }).click();
  await app.getByRole('menuitem', { name: 'Save data as CSV' }).click();
  const [header, ...rows] = (await savedFile(/\.csv$/))
    .toString()
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  // Zoomed 1.4 times about the cursor, which is at 9.
  expect([header[1], header.at(-1)]).toEqual(['-43', '48']);
  const column = header.indexOf('3');
  for (const row of [rows[0], rows.at(-1)!]) {
    expect(Number(row[column])).toBeCloseTo(expectedLevel('conventional', 3, Number(row[0])), 2);
  }
});

test('a plot is saved at print size', async ({ app, savedFile }) => {
  await app.getByRole('button', { name: /^Save VV PSL/ }).click();
  await app.getByRole('menuitem', { name: 'Save picture as PNG' }).click();
  const png = await savedFile(/\.png$/);
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 2100, 1350]);
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4)).toBe(11_811);

  await app.getByRole('button', { name: 'Save PTM · Golay 64, VV' }).click();
  await app.getByRole('menuitem', { name: 'Save picture as PNG' }).click();
  // Down the map's left part, count the rows that differ from the one above: the screen's map has at most 301.
  const steps = await app.evaluate(
    async (base64) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      context.drawImage(image, 0, 0);
      const rowAt = (_: unknown, y: number) => context.getImageData(200, 110 + y, 600, 1).data.join();
      return Array.from({ length: 1100 }, rowAt).filter((row, y, rows) => row !== rows[y - 1]).length;
    },
    (await savedFile(/Golay.*\.png$/)).toString('base64'),
  );
  expect(steps).toBeGreaterThan(600);
});

test('a code named with markup shows as text in the window and the report', async ({ app, savedFile }) => {
  const name = '=<img src=x onerror="document.title=1">&';
  await app.getByRole('button', { name: 'More for Golay 64' }).click();
  await app.getByRole('menuitem', { name: /Details/ }).click();
  await enter(app, 'Name', name);
  await app.keyboard.press('Escape');
  await expect(app.getByRole('listitem', { name })).toContainText(name);
  await expect(app.locator('img[src="x"]')).toHaveCount(0);

  await settled(app);
  await app.getByRole('button', { name: 'Save report' }).click();
  const report = await app.evaluate(
    (html) => {
      const { body, images } = new DOMParser().parseFromString(html, 'text/html');
      return { text: body.textContent, sources: [...images].map((image) => image.getAttribute('src')!.slice(0, 14)) };
    },
    (await savedFile(/\.html$/)).toString(),
  );
  expect(report.text).toContain(`PTM · ${name}`);
  expect(report.text).toMatch(/Carrier10 GHz.*Recipe: seed1/s);
  expect(report.sources).toEqual(Array(10).fill('data:image/png'));
});

test('every view draws, fits and passes axe-core in both themes', { tag: '@long' }, async ({ app }) => {
  for (const tab of await app.getByRole('tab').all()) {
    await tab.click();
    // Until it is given a recording, that view only asks for one.
    const shown = (await tab.innerText()) === 'Recording' ? 'button' : 'canvas';
    for (const colorScheme of ['light', 'dark'] as const) {
      await app.emulateMedia({ colorScheme });
      await expect(app.getByRole('tabpanel').locator(shown).first()).toBeVisible(LONG_WORK);
      await expectAccessible(app);
      const overflow = await app
        .getByRole('tabpanel')
        .evaluate((panel) => [
          panel.scrollWidth - panel.clientWidth,
          document.documentElement.scrollHeight - innerHeight,
          document.documentElement.scrollWidth - innerWidth,
        ]);
      expect(overflow).toEqual([0, 0, 0]);
    }
  }
});

test('without WebGL the 3-D tab says so', async ({ app }) => {
  await app.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await app.getByRole('tab', { name: '3-D surface' }).click();
  await expect(app.getByText('needs WebGL')).toBeVisible();
});

test('memory is flat over 1,000 redraws', { tag: '@long' }, async ({ app }) => {
  test.skip(underElectron, 'The heap is read through Chromium’s own protocol.');
  const devtools = await app.context().newCDPSession(app);
  async function afterRedraws(count: number) {
    await app.evaluate(async (left) => {
      const channels = document.querySelectorAll<HTMLElement>('[aria-label="Channel"] input');
      while (left--) {
        channels[left % 4].click();
        do await new Promise((resume) => setTimeout(resume));
        while (document.querySelector('[aria-label="Ambiguity maps"][aria-busy="true"]'));
      }
    }, count);
    await settled(app);
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    return { bytes: usedSize + backingStorageSize, nodes: (await devtools.send('Memory.getDOMCounters')).nodes };
  }
  const before = await afterRedraws(120);
  const after = await afterRedraws(1000);
  // One redraw moves about 300 kB of maps.
  expect(after.bytes - before.bytes).toBeLessThan(3e6);
  expect(after.nodes - before.nodes).toBeLessThan(50);
});
