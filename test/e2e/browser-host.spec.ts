import { request as httpRequest } from 'node:http';
import { encodeWire } from '../../shared/contract/wire.ts';
import { startServer } from '../support/serve.ts';
import { expect, test } from './fixture.ts';

let server: Awaited<ReturnType<typeof startServer>>;
test.beforeAll(async () => void (server = await startServer()));
test.afterAll(() => server.stop());

/** Sends to the test's own server, with the path and headers exactly as given. `T` stands for the token. */
function send(path: string, headers: Record<string, string> = {}, body?: Uint8Array) {
  const { port, searchParams } = new URL(server.url);
  const options = { host: '127.0.0.1', port, path: path.replace('T', searchParams.get('token')!), headers };
  return new Promise<{ status?: number; text: string; policy?: unknown }>((resolve, reject) => {
    httpRequest({ ...options, method: body ? 'POST' : 'GET', agent: false }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, text, policy: response.headers['content-security-policy'] });
    })
      .on('error', reject)
      .end(body);
  });
}

const watch = encodeWire({ revision: -1 });

test('the browser host refuses a request with no token, or a foreign Host or Origin', async () => {
  const { origin } = new URL(server.url);
  expect(await send('/?token=T')).toMatchObject({ status: 200, policy: expect.stringContaining("default-src 'none'") });
  expect((await send('/T/api/watchJobs', { origin }, watch)).status).toBe(200);
  expect((await send('/T/api/watchJobs', { host: 'localhost:9', origin: 'http://localhost:9' }, watch)).status).toBe(
    200,
  );

  const refused = [
    send('/'),
    send('/?token=wrong'),
    send(`/?token=${'0'.repeat(48)}`),
    send('/index.html'),
    send('/api/watchJobs', {}, watch),
    send('/?token=T', { host: 'sidelobe.example' }),
    send('/?token=T', { host: '127.0.0.1.sidelobe.example' }),
    send('/T/api/watchJobs', { origin: 'http://sidelobe.example' }, watch),
    send('/T/api/watchJobs', { origin: 'http://127.0.0.1:9' }, watch),
    send('/T/api/watchJobs', { origin: 'null' }, watch),
  ];
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual(refused.map(() => 403));
});

test('it serves no file outside the page and its own scratch folders', async () => {
  const { text: place } = await send('/T/folders', {}, new Uint8Array());
  for (const path of ['/T/assets/../../cli.cjs', '/T/assets/..%2f..%2fcli.cjs', `/T/folders/${place}/..%2f..%2fx`]) {
    expect([403, 404]).toContain((await send(path)).status);
  }
});

test('it refuses an oversized or garbled request and goes on', async () => {
  expect((await send('/T/api/describe', { 'content-length': String(2 ** 31) }, new Uint8Array())).status).toBe(413);
  expect((await send('/T/api/describe', {}, Uint8Array.of(0x83, 1))).status).toBe(400);
  expect((await send('/T/api/constructor', {}, watch)).text).toContain('There is no call named');
  expect((await send('/T/api/watchJobs', {}, watch)).status).toBe(200);
});

test('each start has its own token', async () => {
  const other = await startServer();
  await other.stop();
  expect(new URL(other.url).search).not.toBe(new URL(server.url).search);
});
