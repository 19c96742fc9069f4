// A lazy table: the build loads each area on its first use (scripts/areas.js), so keep to imports and spreads.
import type { ServiceHandlers } from './context.ts';
import { exportHandlers } from './export/export-job.ts';
import { jobHandlers } from './job-calls.ts';
import { optimizeHandlers } from './optimize/optimize-job.ts';
import { processJobs } from './process/process-job.ts';
import { uploadCalls } from './process/uploads.ts';
import { projectHandlers } from './project/project-calls.ts';
import { receiverJobs } from './receiver/receiver-job.ts';
import { recommendJobs } from './recommend/recommend-job.ts';
import { searchHandlers } from './search/search-jobs.ts';

export const serviceHandlers: ServiceHandlers = {
  ...jobHandlers,
  ...optimizeHandlers,
  ...searchHandlers,
  ...receiverJobs,
  ...recommendJobs,
  ...exportHandlers,
  ...processJobs,
  ...uploadCalls,
  ...projectHandlers,
};
