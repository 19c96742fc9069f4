import { profileCurve, type LinePlotData } from '../analysis/plot-data.ts';
import { MOVER_SCENE, presetChips, sceneFor } from '../analysis/scene/presets.ts';
import { golayPair } from '../codes/pairs/golay.ts';
import { toDb } from '../dsp/decibels.ts';
import type { Interval } from '../dsp/interval.ts';
import { formatDb, formatNumber, formatQuantity } from '../format.ts';
import { physicalHardware } from '../waveform/model.ts';
import { metresPerChip, type Radar } from '../waveform/radar.ts';
import type { Example, Findings, Staging } from './example.ts';
import { waveformName } from './figures.ts';
import type { Lab } from './lab.ts';

/** Radians per pulse, and dB. */
const MAX_DOPPLER = 0.5;
const MAX_SNR_LOSS = 0.5;
/** Chips shown beyond each of the two targets. */
const MARGIN_CHIPS = 17;

/** The ranges round the example's two targets, in m. */
export function maskedTargetRanges(radar: Radar): Interval {
  const [strong, weak] = sceneFor(MOVER_SCENE, radar).targets;
  const margin = MARGIN_CHIPS * metresPerChip(radar);
  return [strong.range - margin, weak.range + margin];
}

/**
 * A strong mover whose sidelobes hide a weak one behind matched filters, even on a schedule designed for them, and not
 * behind a designed bank. It is fitted to the lab's radar, and the bank is designed for its transmitter.
 */
export async function maskedTargetStaging(lab: Lab): Promise<Required<Staging>> {
  const { radar, model } = lab.setup;
  const code = golayPair(presetChips(radar).length);
  const shape = { pulses: 16, polarimetric: true };
  const range: Interval = [-MAX_DOPPLER, MAX_DOPPLER];
  const { receiver, schedule } = await lab.designReceiver(
    {
      sequences: code.sequences,
      schedule: { kind: 'conventional', ...shape },
      hardware: physicalHardware(radar, model),
      ...{ range, bank: true, maxSnrLoss: MAX_SNR_LOSS },
    },
    'Designing the example’s filters',
  );
  const { spec } = await lab.designSchedule(
    { ...shape, count: 2, maxDoppler: MAX_DOPPLER, maxSnrLoss: MAX_SNR_LOSS },
    'Designing the example’s schedule',
  );
  return {
    waveforms: [
      { code, schedule: { kind: 'ptm', ...shape } },
      { code, schedule: spec },
      { code, schedule, receiver },
    ],
    view: { doppler: range },
    scene: MOVER_SCENE,
  };
}

async function* run(lab: Lab): AsyncGenerator<Findings> {
  const staging = await maskedTargetStaging(lab);
  const { waveforms } = staging;
  const scene = sceneFor(staging.scene, lab.setup.radar);
  const { targets } = scene;
  const weak = targets.reduce((a, b) => (b.level < a.level ? b : a));
  const name = weak.name.toLowerCase();
  const view = { channel: 'VV', speed: weak.speed, columns: 1, rows: 1 } as const;
  const results = await lab.scenes(waveforms, scene, view);

  const plots = results.map(({ picture }, colour): LinePlotData => ({
    title: waveformName(waveforms[colour]),
    series: [
      { label: 'VV', ...profileCurve(picture), colour },
      { label: weak.name, x: [weak.range], y: [weak.level], points: 'only' },
    ],
    xLabel: 'Range (m)',
    yLabel: 'Level (dB)',
    xRange: maskedTargetRanges(lab.setup.radar),
    yRange: [-110, 0],
  }));
  const rows = results.map(({ recoveries }, i) => {
    const { scattering, error } = recoveries[targets.indexOf(weak)];
    const measured = weak.level + toDb(Math.hypot(...(scattering.VV ?? [])));
    return { cells: [waveformName(waveforms[i]), formatDb(measured), `${formatNumber(100 * error, 2)}%`] };
  });
  yield {
    blocks: [
      {
        kind: 'curves',
        title: `VV range profiles at the ${name}’s speed, ${formatQuantity(weak.speed, 'speed')}`,
        plots,
        note: `The dot is the ${name}’s true range and level.`,
      },
      {
        kind: 'table',
        title: `The ${name} as measured; its true level is ${formatDb(weak.level)}`,
        columns: ['Waveform', 'VV level', 'Error of its scattering matrix'],
        rows,
      },
    ],
    staging,
  };
}

export const maskedTarget: Example = {
  title: 'A drone beside a lorry',
  covers: 'A simulated scene',
  about:
    'On your radar, in the physical model: a lorry’s range sidelobes hide a moving drone behind matched filters, even on a schedule designed for them. A designed bank of filters shows it, with the same binary code and half a decibel of SNR loss.',
  usesSetup: true,
  run,
};
