import type { DesignResult } from '../schedules/design/design.ts';
import { designRequestSchema } from '../schedules/design/request.ts';
import { job } from './define.ts';

export const scheduleOperations = {
  designSchedule: job<DesignResult>()(designRequestSchema),
};
