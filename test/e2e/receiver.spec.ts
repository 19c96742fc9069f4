import type { Page } from '@playwright/test';
import { makeCode } from '../../shared/codes/code.ts';
import { golayPair } from '../../shared/codes/pairs/golay.ts';
import { sequenceOf } from '../../shared/dsp/sequence.ts';
import { emptyProject, type Project } from '../../shared/io/project/project.ts';
import { writeProject } from '../../shared/io/project/write.ts';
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

const panelOf = (app: Page) => app.getByRole('complementary', { name: 'Selected waveform' });
const rowOf = (app: Page, name: RegExp) => app.getByRole('table', { name: 'Figures' }).getByRole('row', { name });
const numberOf = (text: string) => parseFloat(text.replace('−', '-'));

async function levels(app: Page, name: RegExp) {
  await expect(rowOf(app, name)).toBeVisible();
  await settled(app);
  const cells = (await rowOf(app, name).locator('td:not(.band)').allInnerTexts()).map(numberOf);
  const [ideal, , own, any, , doppler, loss] = cells.slice(-8);
  return { psl: cells[0], cross: cells[2], ideal, own, any, doppler, loss };
}

async function open(app: Page, buffer: Buffer) {
  const chooser = app.waitForEvent('filechooser');
  await app.keyboard.press('Control+o');
  await (await chooser).setFiles({ name: 'opened.sidelobe', mimeType: 'application/json', buffer });
  await expect(app.getByRole('banner')).toContainText('opened');
}

test(
  'the reference case: from −34 dB to −98 dB in the bank, kept in a file and designed again',
  { tag: '@long' },
  async ({ app, savedFile }) => {
    test.skip(underElectron, 'It reopens the project through an upload.');
    const panel = panelOf(app);
    await enter(app, 'Zone', '');
    await rowOf(app, /PTM · Golay/)
      .getByRole('button')
      .first()
      .click();
    await panel.getByRole('button', { name: 'Design…' }).click();
    const dialog = app.getByRole('dialog');
    await dialog.getByRole('button', { name: 'Design', exact: true }).click();
    await dialog.getByRole('button', { name: 'Use this design' }).click();
    const matched = await levels(app, /Designed · Golay/);
    expect(matched.ideal).toBeLessThan(-105);
    expect(Math.abs(matched.any + 34)).toBeLessThan(1);

    await panel.getByRole('button', { name: 'Design filters…' }).click();
    await enter(dialog, 'Taps for each pulse', '20000');
    await expect(dialog.getByRole('alert')).toContainText('command line');
    await enter(dialog, 'Taps for each pulse', '256');
    const release = await holdJobs(app);
    await dialog.getByRole('button', { name: 'Design', exact: true }).click();
    await dialog.getByRole('button', { name: 'Stop' }).click();
    release();
    await expect(dialog.getByRole('status')).toContainText('The design was stopped', LONG_WORK);
    await enter(dialog, 'Taps for each pulse', '');
    await expect(dialog.getByRole('button', { name: 'Use these filters' })).toHaveCount(0);
    await dialog.getByRole('button', { name: 'Design', exact: true }).click();
    await expect(dialog.getByRole('row', { name: /^After/ })).toContainText(/−(98|99|1\d\d)\.\d dB/, LONG_WORK);
    await expect(dialog.getByRole('row', { name: /^Before/ })).toContainText(`−${(-matched.any).toFixed(1)} dB`);
    await expectAccessible(app);
    await dialog.getByRole('button', { name: 'Add to the comparison' }).click();
    const bank = /designed bank/;
    const designed = await levels(app, bank);
    expect(designed.any).toBeLessThanOrEqual(-98);
    expect(designed.loss).toBeLessThanOrEqual(0.5);
    await expect(panel).not.toContainText('changed after');

    // The plots can look through the filter at the top speed, where the matched filter fails and the bank holds.
    await enter(app, 'Filter', '0.5');
    expect((await levels(app, bank)).psl).toBeLessThanOrEqual(designed.any);
    expect((await levels(app, /Designed · Golay 64 (?!·)/)).cross).toBeCloseTo(matched.any, 0);
    await app.getByRole('button', { name: 'Previous filter' }).click();
    await expect(app.getByRole('textbox', { name: 'Filter', exact: true })).toHaveValue('0.3333 rad');
    await enter(app, 'Filter', '');

    await app.keyboard.press('Control+Shift+s');
    await dialog.getByRole('button', { name: 'Save', exact: true }).click();
    await open(app, await savedFile(/\.sidelobe$/));
    expect(await levels(app, bank)).toEqual(designed);

    await app.getByRole('button', { name: 'Hardware…' }).click();
    await enter(dialog, 'Droop', '0.5');
    await enter(dialog, 'Phase droop', '5');
    await expect(dialog.getByRole('textbox', { name: 'Phase droop' })).toHaveValue('5°');
    await dialog.getByRole('button', { name: 'Done' }).click();
    await expect(rowOf(app, bank)).toContainText('stale');
    await expect(panel).toContainText('The hardware changed');
    expect((await levels(app, bank)).any).toBeGreaterThan(-35);
    await expectAccessible(app);
    await panel.getByRole('button', { name: 'Design again' }).click();
    await expect(rowOf(app, bank)).not.toContainText('stale', LONG_WORK);
    const drooping = await levels(app, bank);
    expect(drooping.any).toBeLessThanOrEqual(-98);

    await app.getByRole('button', { name: 'Save report' }).click();
    const report = (await savedFile(/\.html$/)).toString();
    expect(report).toContain('a droop of 0.5 dB and 5°');
    expect(report).toContain(`<td>−${(-drooping.any).toFixed(1)} dB</td>`);

    await select(panel, 'Schedule', 'PTM');
    await expect(panel).toContainText('The schedule changed');
    await enter(panel, 'Pulses', '8');
    await expect(app.getByText('The designed filters no longer fit')).toBeVisible();
    await expect(rowOf(app, bank)).toHaveCount(0);
    for (let step = 0; step < 2; step++) await app.keyboard.press('Control+z');
    expect(await levels(app, bank)).toEqual(drooping);
    await expect(panel).not.toContainText('changed after');
  },
);

test('one click adds a designed bank to the opening comparison, over every lag', async ({ app }) => {
  await app.getByRole('button', { name: 'Add a designed bank' }).click();
  await expect(rowOf(app, /designed bank/)).toBeVisible(LONG_WORK);
  expect((await levels(app, /designed bank/)).any).toBeLessThanOrEqual(-98);
  await expect(app.getByRole('table', { name: 'Figures' })).toContainText('every lag');

  await app.getByRole('tab', { name: 'Error budget' }).click();
  await enter(app, 'Tap bits', '12');
  await expect(app.getByRole('textbox', { name: 'Tap bits' })).toHaveValue('12');
  await app.keyboard.press('Control+z');
  await expect(app.getByRole('textbox', { name: 'Tap bits' })).toHaveValue('16');
});

test('a windowed chirp beside a slower code, on one axis of time', async ({ app }) => {
  test.skip(underElectron, 'It opens the project through an upload.');
  const phases = Array.from({ length: 400 }, (_, i) => (Math.PI * (i - 199.5) ** 2) / 1600);
  const chirp = makeCode('Chirp', [sequenceOf(phases.map(Math.cos), phases.map(Math.sin))], {
    method: 'test',
    parameters: {},
  });
  const barker = makeCode('Barker', [sequenceOf([1, 1, 1, 1, 1, -1, -1, 1, 1, -1, 1, -1, 1])], chirp.recipe);
  const schedule = { kind: 'conventional', pulses: 4, polarimetric: false } as const;
  const project: Project = {
    ...emptyProject(),
    codes: [
      { ...chirp, sampling: { oversampling: 4 }, id: 'chirp' },
      { ...barker, id: 'barker' },
      { ...golayPair(64), id: 'golay' },
    ],
    waveforms: [
      { id: 'a', codeId: 'barker', schedule, colour: 0 },
      { id: 'b', codeId: 'barker', schedule, colour: 1, chipRate: 2.5e6 },
    ],
  };
  await open(app, Buffer.from(writeProject(project)));
  const panel = panelOf(app);
  await app.getByRole('listitem', { name: 'Chirp' }).getByRole('button', { name: 'Compare' }).click();
  await expect(panel.getByRole('textbox', { name: 'Own rate' })).toHaveValue('40 MHz');
  expect((await levels(app, /Chirp/)).psl).toBeCloseTo(-13.5, 0);

  // Hamming's window costs 10 log10(1.363), and is 1.30 bins wide at half power against 0.886.
  await select(panel, 'Each pulse', 'hamming');
  await expect(panel.getByRole('status', { name: 'Cost of the windows' })).toHaveText(/1\.3[45] dB.*×1\.(4[5-9]|50)/s);
  expect((await levels(app, /Chirp · Hamming window/)).psl).toBeLessThan(-38);
  await select(panel, 'Each pulse', 'taylor');
  await select(panel, 'Across pulses', 'chebyshev');
  await expectAccessible(app);

  // Barker 13 has sidelobes of 1/13 at even lags up to 12, and none at odd ones. 1.6 µs is lag 16, and 4 of the slower.
  await select(app, 'Axes', 'time, hertz');
  await enter(app, 'Doppler', '0');
  const readouts = app.getByLabel('Level at the cursor');
  for (const [delay, fast, slow] of [
    ['1.6 us', '< −280 dB', '−22.3 dB'],
    ['0.4 us', '−22.3 dB', '< −280 dB'],
  ]) {
    await enter(app, 'Cursor delay', delay);
    await expect(readouts.nth(0)).toHaveText(fast);
    await expect(readouts.nth(1)).toHaveText(slow);
  }
  await select(app, 'Axes', 'chips, radians');
  await enter(app, 'Zone', '4');
  await expect(app.getByRole('table', { name: 'Figures' })).toContainText('|k| < 4 chips at 10 MHz');
  expect((await levels(app, /Barker (?!·)/)).psl).toBe(-22.3);
  expect((await levels(app, /Barker · 2.5 MHz/)).psl).toBeNaN();

  await enter(panel, 'PRI', '8 us');
  await expect(rowOf(app, /Chirp/)).toContainText('The pulse outlasts the PRI');
  await expect(rowOf(app, /2.5 MHz/)).not.toContainText('outlasts');
  await app.getByRole('listitem', { name: 'Golay' }).getByRole('button', { name: 'Compare' }).click();
  await enter(app, 'to', '3');
  await expect(app.getByRole('tabpanel')).toContainText('of the unambiguous Doppler interval');
});
