import type { ServiceHandlers } from '../context.ts';

export const searchHandlers = {} satisfies Partial<ServiceHandlers>;
