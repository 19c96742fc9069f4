import type { Page } from '@playwright/test';
import {
  enter,
  expect,
  expectAccessible,
  holdJobs,
  LONG_WORK,
  select,
  settled,
  test,
  underElectron,
} from './fixture.ts';

const panelOf = (page: Page) => page.getByRole('complementary', { name: 'Selected waveform' });
const rowOf = (page: Page, table: string, name: RegExp) =>
  page.getByRole('table', { name: table }).getByRole('row', { name });
const choose = (page: Page, label: string) => select(panelOf(page), 'Schedule', label);

test('from carrier, PRI and speed to a designed schedule and the unmasked target', async ({ app }) => {
  await app.getByRole('tab', { name: 'Scene' }).click();
  const recovered = (name: RegExp) => rowOf(app, 'Recovered scattering matrix', name);
  await expect(recovered(/PTM · Golay/)).toContainText('masked');
  await recovered(/PTM · Golay/)
    .getByRole('button')
    .click();

  await choose(app, 'Designed');
  const dialog = app.getByRole('dialog');
  await enter(dialog, 'Carrier', '10.5 GHz');
  await enter(dialog, 'PRI', '5us');
  await expect(dialog).toContainText('The pulse outlasts the PRI');
  await enter(dialog, 'PRI', '100us');
  await enter(dialog, 'Top speed', '400 km/h');
  await expect(dialog).toContainText('111.1 m/s aliases in Doppler');
  await enter(dialog, 'Top speed', '40 km/h');
  await enter(dialog, 'SNR budget', '1 dB');
  await dialog.getByRole('button', { name: 'Design', exact: true }).click();
  const chosen = dialog.getByRole('status', { name: 'Chosen design' });
  await expect(chosen).toHaveText(/Schedule factor −14\d\.\d dB for 1\.00 dB/, LONG_WORK);
  await expect(dialog.getByRole('status', { name: 'With this code' })).toContainText(
    /−1\d\d\.\d dB\s+ideally,\s+−[4-7]\d\.\d dB\s+in the physical model/,
  );
  await expectAccessible(app);

  const curve = dialog.getByRole('img', { name: 'Schedule factor (dB) against SNR loss (dB)' });
  await curve.click({ position: { x: 60, y: 45 } });
  await expect(chosen).toHaveText(/Schedule factor −32\.\d dB for 0\.00 dB/);
  for (let step = 0; step < 3; step++) await dialog.getByRole('slider').press('ArrowRight');
  await expect(chosen).toHaveText(/Schedule factor −9\d\.\d dB for 0\.50 dB/);
  await dialog.getByRole('button', { name: 'Use this design' }).click();

  await expect(recovered(/Designed · Golay/)).toContainText(/3\.19\d* km.*clear/);
  await expect(recovered(/Conventional · Golay/)).toContainText('masked');
  await expect(panelOf(app).getByRole('textbox', { name: 'Carrier' })).toHaveValue('10.5 GHz');
  await expect(panelOf(app)).toContainText('over ±11.1 m/s');
  await expectAccessible(app);

  await app.getByRole('tab', { name: 'Maps' }).click();
  const sidelobe = async () => {
    await settled(app);
    return parseFloat(
      (
        await rowOf(app, 'Figures', /Designed/)
          .getByRole('cell')
          .first()
          .innerText()
      ).replace('−', '-'),
    );
  };
  expect(await sidelobe()).toBeLessThan(-105);
  await app.getByRole('radio', { name: 'Physical' }).check();
  await expect.poll(sidelobe).toBeGreaterThan(-95);
});

test('a design is started once, and closing its dialog leaves no job, even one that was still starting', async ({
  app,
}) => {
  test.skip(underElectron, 'It holds back an HTTP request.');
  const started: string[] = [];
  app.on('request', (request) => request.url().endsWith('/api/startJob') && started.push(request.url()));
  const release = await holdJobs(app);
  await panelOf(app).getByRole('button', { name: 'Design…' }).click();
  const dialog = app.getByRole('dialog');
  await dialog.locator('form').evaluate((form: HTMLFormElement) => [form.requestSubmit(), form.requestSubmit()]);
  await expect(dialog.getByRole('progressbar')).toBeVisible();
  await dialog.getByRole('button', { name: 'Close' }).click();
  const ending = Promise.all(['stopJob', 'forgetJob'].map((name) => app.waitForResponse(`**/api/${name}`)));
  release();
  await ending;
  expect(started).toHaveLength(1);
  await expect(app.getByRole('alert')).toHaveCount(0);
});

test('a schedule is edited by hand, at any length', async ({ app }) => {
  const panel = panelOf(app);
  await rowOf(app, 'Figures', /PTM · Golay/)
    .getByRole('button')
    .first()
    .click();
  await panel.getByRole('button', { name: 'Pulse 2: V -~y, H ~x, weight 1' }).click();
  await expect(panel.getByRole('button', { name: 'Pulse 2: V -x, H -y, weight 1' })).toBeFocused();
  await expect(rowOf(app, 'Figures', /Hand-edited/)).toContainText('none');

  await panel.getByRole('button', { name: 'Edit…' }).click();
  await app.getByRole('textbox', { name: 'Order' }).fill('010101');
  await app.getByRole('textbox', { name: 'Receive weights' }).fill('1 5 10 10 5');
  await expect(app.getByRole('dialog').getByRole('status')).toHaveText('6 pulses need 6 weights, not 5.');
  await app.getByRole('textbox', { name: 'Receive weights' }).fill('1 5 10 10 5 1');
  await expect(app.getByRole('dialog').getByRole('status')).toContainText('Null order: 4.');
  await expectAccessible(app);
  await app.getByRole('button', { name: 'Apply' }).click();
  await expect(rowOf(app, 'Figures', /Hand-edited/).getByRole('cell', { name: /^4\b/ })).toBeVisible();
  await expect(panel).toContainText('SNR loss 1.69 dB');

  await choose(app, 'PTM');
  await enter(panel, 'Pulses', '15');
  await expect(panel.getByRole('alert')).toContainText('Try 14 or 16.');
  await enter(panel, 'Pulses', '4096');
  await panel.getByRole('button', { name: /^Pulse 1:/ }).press('End');
  await expect(panel.getByRole('button', { name: 'Pulse 4096: V -x, H -y, weight 1' })).toBeFocused();
  expect(await panel.getByRole('button', { name: /^Pulse/ }).count()).toBeLessThan(30);

  await enter(panel, 'Pulses', '16');
  await choose(app, 'Simultaneous');
  await panel.getByRole('button', { name: 'Compare all…' }).click();
  await app.getByTitle('y on V and x on H').click();
  await app.getByRole('checkbox', { name: 'Round to the hardware’s bits' }).check();
  await settled(app);
  await expect(app.getByTitle('y on V and x on H')).toHaveText(/−\d+\.\d dB/);
  await app.getByRole('button', { name: 'Done' }).click();
  await expect(panel.getByRole('button', { name: 'Pulse 2: V y, H x, weight 1' })).toBeVisible();
});

test('the example, its targets, the signal’s figures and the radar’s limits', async ({ app }) => {
  await app.emulateMedia({ colorScheme: 'dark' });
  await app.getByRole('tab', { name: 'Scene' }).click();
  await app.getByRole('button', { name: 'Example', exact: true }).click();
  const designed = rowOf(app, 'Recovered scattering matrix', /designed bank/);
  await expect(designed).toContainText('clear', LONG_WORK);
  await expect(designed.getByRole('button')).toHaveText(/Conventional · Golay 64 · designed bank\s*$/);
  const map = app.getByRole('application', { name: /^Conventional/ });
  await app.getByRole('button', { name: 'Show all' }).click();
  await settled(app);
  await map.press('ArrowUp');
  await expect(app.getByRole('textbox', { name: 'Filter at' })).toHaveValue(/\d m\/s$/);
  await expect(map.getByRole('status')).toHaveText(/dB/);

  await app.getByRole('button', { name: 'Targets…' }).click();
  const [lorry, drone] = [1, 2].map((t) => app.getByRole('group', { name: `Target ${t}` }));
  await enter(drone, 'HV', 'a lot');
  await expect(drone.getByRole('alert')).toContainText('not a complex number');
  await enter(drone, 'HV', '0.5 @ -90');
  await enter(app, 'Noise in one chip', '');
  await expect(designed).toContainText('−0.5j');
  await enter(lorry, 'Closing speed', '100 m/s');
  await expectAccessible(app);
  await app.getByRole('button', { name: 'Done' }).click();
  await expect(app.getByRole('tabpanel')).toContainText('Lorry: 100 m/s aliases in Doppler');

  await app.getByRole('tab', { name: 'Signal' }).click();
  await expect(rowOf(app, 'Radar figures', /Duty cycle/)).toContainText('6.4%');
  await expect(rowOf(app, 'Radar figures', /Unambiguous speed/)).toContainText('±74.95 m/s');
  await expectAccessible(app);
  await enter(panelOf(app), 'PRI', '5 us');
  await expect(panelOf(app)).toContainText('The pulse outlasts the PRI: 64 chips take 6.4 µs, and the PRI is 5 µs.');
  await expect(app.getByRole('tabpanel').getByRole('alert')).toContainText('The pulse outlasts the PRI');
  await app.getByRole('tab', { name: 'Scene' }).click();
  await expect(app.getByRole('tabpanel').getByRole('alert')).toContainText('The pulse outlasts the PRI');
  await enter(panelOf(app), 'PRI', '50 us');
  await expect(designed).toContainText('km');
});
