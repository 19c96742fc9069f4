import type { PoolHandlers } from '../../shared/contract/index.ts';
import { designSchedule } from '../../shared/schedules/design/design.ts';

export const scheduleHandlers = { designSchedule } satisfies Partial<PoolHandlers>;
