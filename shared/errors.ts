/** Bad input or an impossible request. The message names the cause and what would work, and is shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
