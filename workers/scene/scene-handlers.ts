import { errorBudget } from '../../shared/analysis/error-budget/budget.ts';
import { sceneRecording } from '../../shared/analysis/scene/received.ts';
import { sidelobeExtent, simulateScene } from '../../shared/analysis/scene/simulate.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import { eachReply } from '../../shared/contract/reply.ts';
import { sigmfArchive } from '../../shared/io/formats/sigmf-archive.ts';

export const sceneHandlers = {
  scenes: ({ waveforms, radar, model, scene, view }) => {
    const shared = { ...view, longestChips: Math.max(...waveforms.map((one) => sidelobeExtent(one, radar))) };
    return eachReply(waveforms, (waveform) => simulateScene(waveform, radar, model, scene, shared));
  },
  sceneRecording({ waveform, radar, model, scene, name }) {
    const { channels, sampleRate } = sceneRecording(waveform, radar, model, scene);
    const description = `Simulated echoes of ${name}${channels.length > 1 ? ': V, then H' : ''}`;
    return sigmfArchive(channels, { sampleRate, carrier: radar.carrier, description });
  },
  errorBudget,
} satisfies Partial<PoolHandlers>;
