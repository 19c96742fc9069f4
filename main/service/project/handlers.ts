import type { ServiceHandlers } from '../context.ts';

export const projectHandlers = {} satisfies Partial<ServiceHandlers>;
