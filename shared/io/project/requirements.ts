// How a project keeps to its requirements as it is edited.
import { chipCount } from '../../codes/code.ts';
import { clamp, type Interval } from '../../dsp/interval.ts';
import { speedToTheta, thetaToSpeed } from '../../waveform/radar.ts';
import { MOST_DOPPLER } from '../../waveform/region.ts';
import { requiredRange, requirementsSchema, type Requirements } from '../../waveform/requirements.ts';
import type { Project, ProjectWaveform } from './project.ts';

const USUAL = { chips: 64, pulses: 16, maxSnrLoss: 0.5 };

/** The project's requirements. Until the user has stated any, they are those that its view and a waveform imply. */
export function requirementsOf(project: Project, waveform?: ProjectWaveform): Requirements {
  const { requirements, radar, view, codes } = project;
  if (requirements) return requirements;
  const code = codes.find(({ id }) => id === waveform?.codeId);
  return {
    maxSpeed: thetaToSpeed(Math.max(...view.doppler.map(Math.abs)), radar),
    pulseWidth: (code ? chipCount(code) : USUAL.chips) / (waveform?.chipRate ?? radar.chipRate),
    pulses: waveform?.schedule.pulses ?? USUAL.pulses,
    polarimetric: waveform?.schedule.polarimetric ?? false,
    maxSnrLoss: USUAL.maxSnrLoss,
    designedFilters: true,
  };
}

/** The requirements with these changes, or as they were if the project could then not be saved. */
export function changedRequirements(
  project: Project,
  change: Partial<Requirements>,
  waveform?: ProjectWaveform,
): Requirements | undefined {
  return requirementsSchema.safeParse({ ...requirementsOf(project, waveform), ...change }).data ?? project.requirements;
}

/**
 * Completes an edit. Once there are requirements, a new carrier or PRI keeps the view's speeds, up to the limit
 * on Doppler. An edit that sets the Doppler range itself is left alone.
 */
export function keepSpeeds(before: Project, after: Project): Project {
  const { requirements, radar, view } = after;
  const ratio = speedToTheta(1, radar) / speedToTheta(1, before.radar);
  if (!requirements || ratio === 1 || view.doppler !== before.view.doppler) return after;
  const [was, required] = [requiredRange(requirements, before.radar)[1], requiredRange(requirements, radar)];
  // An end at the top speed is taken from the requirements, so that it comes back after being cut to the limit.
  const moved = (theta: number): number =>
    Math.abs(Math.abs(theta) - was) <= 1e-9 * was
      ? Math.sign(theta) * required[1]
      : clamp(theta * ratio, -MOST_DOPPLER, MOST_DOPPLER);
  const ranges: Interval[] = [[moved(view.doppler[0]), moved(view.doppler[1])], required];
  const doppler = ranges.find(([from, to]) => to - from >= 1e-9) ?? view.doppler;
  const filterDoppler = view.filterDoppler === undefined ? undefined : moved(view.filterDoppler);
  return { ...after, view: { ...view, doppler, filterDoppler } };
}
