// What `import ... from 'sidelobe'` gives. Every name here is released, and must keep working: see docs/library.md.
export { InputError } from './errors.ts';

export type { Code, Recipe } from './codes/code.ts';
export type { CodeSummary } from './codes/describe.ts';
export type { Sequence } from './dsp/sequence.ts';
export type { FamilyName } from './codes/families/index.ts';
export type { Sampling } from './codes/sampling.ts';
export { classicCode, codeOf, constructCode, correlation, samplingOf, summarise, type Chips } from './library/codes.ts';

export type { Cut, Levels } from './analysis/ambiguity/cuts.ts';
export type { Channel } from './analysis/ambiguity/surface.ts';
export type { ScheduleSpec } from './waveform/schedule/spec.ts';
export { designedSchedule, waveformOf, type DesignGoal, type Waveform } from './library/waveforms.ts';

export type { Tolerance } from './analysis/pulse/tolerance.ts';
export type { WindowSpec } from './dsp/windows/index.ts';
export { pulseOf, type Pulse } from './library/pulses.ts';

export { WAVE_SPEEDS } from './waveform/radar.ts';
export { priOf } from './waveform/stagger.ts';
export { dopplerOf, type RadarScale } from './library/radar.ts';

export { emptyProject, type GivenProject as Project } from './io/project/project.ts';
export { readProject } from './io/project/read.ts';
export { writeProject } from './io/project/write.ts';
