import type { DesktopBridge, Host } from '../../shared/contract/bridge.ts';
import type { CallName, Output, Sent } from '../../shared/contract/index.ts';
import { fromReply } from '../../shared/contract/reply.ts';
import { browserHost } from './browser.ts';

/** Present only under Electron. */
export const desktop = (window as { sidelobe?: DesktopBridge }).sidelobe;

export const host: Host = desktop ?? browserHost;

/** Asks the service. The input must be plain data: pass deep `$state` through `$state.snapshot`. */
export async function call<N extends CallName>(name: N, input: Sent<N>): Promise<Output<N>> {
  return fromReply(await host.invoke(name, input)) as Output<N>;
}

export function saveText(name: string, text: string): Promise<boolean> {
  return host.saveFile(name, new TextEncoder().encode(text));
}
