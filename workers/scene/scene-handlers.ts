import { errorBudget } from '../../shared/analysis/error-budget/budget.ts';
import { sidelobeExtent, simulateScene } from '../../shared/analysis/scene/simulate.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import { eachReply } from '../../shared/contract/reply.ts';

export const sceneHandlers = {
  scenes: ({ waveforms, radar, model, scene, view }) => {
    const shared = { ...view, longestChips: Math.max(...waveforms.map((one) => sidelobeExtent(one, radar))) };
    return eachReply(waveforms, (waveform) => simulateScene(waveform, radar, model, scene, shared));
  },
  errorBudget,
} satisfies Partial<PoolHandlers>;
