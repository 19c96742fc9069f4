// Where the page comes from, and all that it may not do.
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { app, protocol, session } from 'electron';
import { CONTENT_SECURITY_POLICY } from '../../shared/contract/policy.ts';

const SCHEME = 'sidelobe';
export const PAGE_URL = `${SCHEME}://app/`;

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** Must run before the app is ready. */
export function confinePages(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

/** Serves the built page and its assets, and nothing else on the disk. */
export function servePage(folder: string): void {
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? url.slice(PAGE_URL.length) || 'index.html' : '';
    const allowed = /^(index\.html|assets\/[\w-][\w.-]*)$/.test(file);
    const body = allowed && (await readFile(join(folder, file)).catch(() => undefined));
    if (!body) return new Response('There is nothing here.', { status: 404 });
    const headers = {
      'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream',
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
    };
    return new Response(body, { headers });
  });
}
