// Electron's entry point, built to dist/electron.cjs.
import { app, dialog } from 'electron';
import { messageOf } from '../../shared/errors.ts';
import { startHost } from './host.ts';

startHost(__dirname, process.argv).catch((error: unknown) => {
  dialog.showErrorBox('Sidelobe could not start', messageOf(error));
  app.exit(1);
});
