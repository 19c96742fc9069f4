// Implements the examples' `Lab` with the contract's calls. It uses nothing of the page, so tests run it on the real
// service.
import type { ComparisonInput } from '../../shared/contract/analysis.ts';
import type { Reply } from '../../shared/contract/define.ts';
import type { CallName, JobName, Output, Sent } from '../../shared/contract/index.ts';
import { fromReply } from '../../shared/contract/reply.ts';
import { emptyProject } from '../../shared/io/project/project.ts';
import type { ExampleWaveform, Lab, Setup } from '../../shared/papers/lab.ts';
import { waveformSpec, type WaveformSpec } from '../../shared/waveform/waveform.ts';

/** A way to reach the service. */
export interface Client {
  call<N extends CallName>(name: N, input: Sent<N>): Promise<Output<N>>;
  job<N extends JobName>(name: N, input: Sent<N>, title: string): Promise<Output<N>>;
}

function present<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw new Error('An example asked for something that is not there.');
  return value;
}

const valuesOf = <T>(replies: Reply<T | null>[]): T[] => replies.map((reply) => present(fromReply(reply)));

const inputOf = ({ code, ...settings }: ExampleWaveform): WaveformSpec => waveformSpec(code, settings);

/** A new project's model is the ideal one, whatever the open project's is. */
function comparisonOf(waveforms: ExampleWaveform[]): ComparisonInput {
  const { radar, model } = emptyProject();
  return { waveforms: waveforms.map(inputOf), radar, model };
}

export function labOn({ call, job }: Client, { radar, model }: Setup = emptyProject()): Lab {
  return {
    setup: { radar, model },
    describe: (sequences) => call('describe', { sequences }),
    existence: (length, phases) => call('existence', { length, phases }),
    constructSet: (size, length, phases) => call('construct', { kind: 'set', size, length, phases }),
    correlationGrid: (rows, columns) => call('correlationGrid', { rows, columns }),
    levelsAt: (waveform, dopplers) => call('analyze', { ...inputOf(waveform), dopplers }),
    peakLevels: async (waveform, zone, range) =>
      present((await call('analyze', { ...inputOf(waveform), zone, range })).worst),
    delayCuts: async (waveforms, channel, doppler) =>
      valuesOf(await call('delayCuts', { ...comparisonOf(waveforms), channel, doppler })),
    taylorCuts: async (waveforms, channel, order) =>
      valuesOf(await call('taylorCuts', { ...comparisonOf(waveforms), channel, order })),
    async maps(waveforms, channel, window) {
      const replies = await call('maps', { ...comparisonOf(waveforms), channels: [channel], window });
      return valuesOf(replies).map(([map]) => present(map));
    },
    async scenes(waveforms, scene, view) {
      const physical = { ...model, kind: 'physical' } as const;
      const replies = await call('scenes', { waveforms: waveforms.map(inputOf), radar, model: physical, scene, view });
      return valuesOf(replies).map((result) => ({ ...result, picture: present(result.picture) }));
    },
    optimize: (request, title) => job('optimize', request, title),
    designSchedule: (request, title) => job('designSchedule', request, title),
    designReceiver: (request, title) => job('designReceiver', request, title),
    search: (problem, title) => job('search', { problem }, title),
    explainedTriads: (shape, title) => job('explainedTriads', { shape }, title),
  };
}
