import { codeSchema } from '../../shared/codes/code.ts';
import { validate } from '../../shared/validate.ts';
import { ownReceiver } from '../../shared/waveform/own-filter.ts';
import type { DesignedReceiver } from '../../shared/waveform/receiver-spec.ts';
import { dopplerRangeSchema } from '../../shared/waveform/region.ts';
import { scheduleSpecSchema } from '../../shared/waveform/schedule/spec.ts';

/** The code's own filter, for a request that names no receiver. */
export function defaultReceiver(
  { code, schedule, receiver }: { code?: { filter?: unknown }; schedule?: unknown; receiver?: unknown },
  range: unknown,
): { receiver?: DesignedReceiver } {
  if (receiver || !code?.filter) return {};
  const dopplers = validate(dopplerRangeSchema.optional(), range);
  return { receiver: ownReceiver(validate(codeSchema, code), validate(scheduleSpecSchema, schedule), dopplers) };
}
