import type { Page } from '@playwright/test';

/** Starts an optimisation that fills the pool until it is stopped, and gives its row. Its zone cannot reach zero. */
export async function startEndlessJob(page: Page) {
  await page.getByRole('button', { name: 'Optimise', exact: true }).click();
  const form = page.getByRole('dialog', { name: 'Optimise' });
  await form.getByText('Method and stopping').click();
  for (const [name, text] of Object.entries({ Length: '64', Zone: '30', Starts: '10000' })) {
    await form.getByRole('textbox', { name, exact: true }).fill(text);
  }
  await form.getByRole('button', { name: 'Optimise', exact: true }).click();
  const job = page.getByRole('contentinfo', { name: 'Jobs' }).getByRole('listitem', { name: 'QOZCP 64, zone 30' });
  await job.getByText(/objective/).waitFor();
  return job;
}
