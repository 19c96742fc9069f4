// A lazy table: the build loads each area on its first use (scripts/areas.js), so keep to imports and spreads.
import { analysisOperations } from './analysis.ts';
import { captureOperations } from './capture.ts';
import { constructOperations } from './construct.ts';
import { exampleOperations } from './examples.ts';
import { exportOperations } from './export.ts';
import { fmOperations } from './fm.ts';
import { importOperations } from './import.ts';
import { jobOperations } from './jobs.ts';
import { optimizeOperations } from './optimize.ts';
import { processOperations } from './process.ts';
import { projectOperations } from './project.ts';
import { pulseOperations } from './pulse.ts';
import { receiverOperations } from './receiver.ts';
import { recommendOperations } from './recommend.ts';
import { sceneOperations } from './scene.ts';
import { scheduleOperations } from './schedule.ts';
import { searchOperations } from './search.ts';
import { timingOperations } from './timing.ts';

/** The whole API. Every host passes these to the one service. */
export const operations = {
  ...jobOperations,
  ...analysisOperations,
  ...constructOperations,
  ...optimizeOperations,
  ...fmOperations,
  ...searchOperations,
  ...scheduleOperations,
  ...receiverOperations,
  ...recommendOperations,
  ...pulseOperations,
  ...sceneOperations,
  ...timingOperations,
  ...exportOperations,
  ...importOperations,
  ...captureOperations,
  ...processOperations,
  ...exampleOperations,
  ...projectOperations,
};
