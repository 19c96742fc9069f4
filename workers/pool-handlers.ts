// The build makes one bundle for each area of this table (scripts/areas.js), so keep to imports and spreads.
import type { PoolHandlers } from '../shared/contract/index.ts';
import { analysisHandlers } from './analysis/analysis-handlers.ts';
import { timingHandlers } from './analysis/timing-handlers.ts';
import { captureHandlers } from './capture/capture-handlers.ts';
import { constructHandlers } from './construct/construct-handlers.ts';
import { describeHandlers } from './describe-handlers.ts';
import { exampleHandlers } from './examples/examples-handlers.ts';
import { exportHandlers } from './export/export-handlers.ts';
import { fmHandlers } from './fm/fm-handlers.ts';
import { importHandlers } from './import/import-handlers.ts';
import { constrainedHandlers } from './optimize/constrained-handlers.ts';
import { optimizeHandlers } from './optimize/optimize-handlers.ts';
import { processHandlers } from './process/process-handlers.ts';
import { projectHandlers } from './project/project-handlers.ts';
import { pulseHandlers } from './pulse/pulse-handlers.ts';
import { receiverHandlers } from './receiver/receiver-handlers.ts';
import { recommendHandlers } from './recommend/recommend-handlers.ts';
import { sceneHandlers } from './scene/scene-handlers.ts';
import { scheduleHandlers } from './schedule/schedule-handlers.ts';
import { searchHandlers } from './search/search-handlers.ts';

export const poolHandlers: PoolHandlers = {
  ...analysisHandlers,
  ...constructHandlers,
  ...optimizeHandlers,
  ...constrainedHandlers,
  ...fmHandlers,
  ...searchHandlers,
  ...scheduleHandlers,
  ...receiverHandlers,
  ...recommendHandlers,
  ...pulseHandlers,
  ...sceneHandlers,
  ...timingHandlers,
  ...exportHandlers,
  ...importHandlers,
  ...captureHandlers,
  ...processHandlers,
  ...exampleHandlers,
  ...projectHandlers,
  ...describeHandlers,
};
