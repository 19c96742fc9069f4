import { timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';

/** Any port, because an SSH tunnel may arrive from another. Other names could be DNS rebinding. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/;

/** Why a request must be refused, or undefined if it may go on. */
export function refusal({ host, origin }: IncomingHttpHeaders, offered: string, token: string): string | undefined {
  if (!host || !LOOPBACK.test(host)) return 'Sidelobe answers only to 127.0.0.1 and localhost.';
  if (origin !== undefined && origin !== `http://${host}`) return 'Sidelobe answers only to its own page.';
  const [given, wanted] = [Buffer.from(offered), Buffer.from(token)];
  if (given.length === wanted.length && timingSafeEqual(given, wanted)) return undefined;
  return 'The token is missing or old. Open the address that Sidelobe printed when it started.';
}
