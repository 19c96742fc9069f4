import type { ServiceHandlers } from '../context.ts';

export const optimizeHandlers = {} satisfies Partial<ServiceHandlers>;
