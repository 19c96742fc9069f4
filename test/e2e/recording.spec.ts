import { readFile } from 'node:fs/promises';
import { enter, expect, expectAccessible, settled, test, underElectron } from './fixture.ts';

test('a scene is saved as a recording, whose maps show its strongest target', async ({ app }) => {
  test.skip(underElectron, 'It saves through a native dialog.');
  await app.getByRole('tab', { name: 'Scene' }).click();
  const download = app.waitForEvent('download');
  await app.getByRole('button', { name: 'Save recording' }).click();
  const archive = await readFile(await (await download).path());
  // The archive's first file is its samples. Two dwells of them, the second silent, make a SigMF recording of their own.
  const data = archive.subarray(512, 512 + parseInt(archive.toString('latin1', 124, 135), 8));
  const { global } = JSON.parse(/\{\n {2}"global".*\n\}\n/s.exec(archive.toString('latin1', data.length))![0]);
  const file = (name: string, buffer: Buffer) => ({ name, mimeType: 'application/octet-stream', buffer });

  await app.getByRole('tab', { name: 'Recording' }).click();
  const panel = app.getByRole('tabpanel');
  await panel
    .locator('input[type=file]')
    .setInputFiles([
      file('rx.sigmf-data', Buffer.concat([data, Buffer.alloc(data.length)])),
      file('rx.sigmf-meta', Buffer.from(JSON.stringify({ global }))),
    ]);
  const cells = app.getByRole('table', { name: 'At the cursor' }).getByRole('cell');
  await expect(cells.first()).toHaveText(/^(2\.99|3\.00?)\d* km$/);
  await expect(cells.nth(2)).toHaveText(/^−?[01]\.\d dB$/);
  await expect(cells).toHaveCount(7);
  await settled(app);
  await expectAccessible(app);

  await app.getByRole('button', { name: 'Next dwell' }).click();
  await expect(cells.nth(3)).toHaveText('0');
  await enter(panel, 'Start', '1 s');
  await expect(panel.getByRole('alert')).toContainText('is too short');
  await panel.getByRole('button', { name: 'Close' }).click();
  await expect(panel).toContainText('Add a recording of echoes');
});
