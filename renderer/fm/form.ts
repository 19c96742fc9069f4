// The FM dialog's settings: where they start, the request that they make, and the project with the result in it.
import { FM_DEFAULTS, type FmRequest, type FmResult } from '../../shared/design/fm/request.ts';
import type { Sent } from '../../shared/contract/index.ts';
import { formatDb, formatNumber, formatQuantity, significant, type QuantityKind } from '../../shared/format.ts';
import { changedRequirements, requirementsOf } from '../../shared/io/project/requirements.ts';
import { ownReceiver } from '../../shared/waveform/own-filter.ts';
import { requiredRange } from '../../shared/waveform/requirements.ts';
import type { ScheduleSpec } from '../../shared/waveform/schedule/spec.ts';
import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';

type Optional =
  'occupiedBandwidth' | 'resolution' | 'riseTime' | 'mainLobe' | 'filterLength' | 'oversampling' | 'effort';

export interface FmForm extends Partial<Pick<FmRequest, Optional>>, Pick<FmRequest, 'maxSnrLoss' | 'goal' | 'matched'> {
  pulseWidth: number;
  maxSpeed: number;
}

/** The radar's chip rate stands for the band that it may occupy. */
export function startingForm(): FmForm {
  const { project, selected, radar } = workbench;
  const { pulseWidth, maxSpeed, maxSnrLoss } = requirementsOf(project, selected);
  return {
    pulseWidth: significant(pulseWidth, 6),
    occupiedBandwidth: radar.chipRate,
    maxSpeed: significant(maxSpeed, 4),
    maxSnrLoss: maxSnrLoss || FM_DEFAULTS.maxSnrLoss,
    goal: 'psl',
    matched: false,
  };
}

/** Why a filter cannot be designed for this waveform's pulse. */
export function cannotKeep(waveform?: ComparedWaveform): string | undefined {
  if (waveform?.code.sampling && waveform.code.sequences.length === 1) return undefined;
  return 'Select a waveform that sends one chirp or other sampled pulse. For a code, use Design filters.';
}

/** With `kept`, only a filter is designed: for that waveform's pulse, as it was measured if it was. */
export function fmRequestOf(form: FmForm, kept?: ComparedWaveform): Sent<'optimizeFm'> {
  const { radar, model, mask } = workbench;
  const { maxSpeed, maxSnrLoss, goal, mainLobe, filterLength, effort } = form;
  const { carrier, waveSpeed } = radar;
  const common = {
    maxSpeed,
    maxSnrLoss,
    goal,
    mainLobe,
    filterLength,
    effort,
    carrier,
    waveSpeed,
    mask,
    transmitter: model,
  };
  if (!kept) return { ...form, ...common };
  return { ...common, pulse: kept.code, measured: kept.measured, chipRate: kept.chipRate ?? radar.chipRate };
}

/** Adds the design to the comparison, and has the plots show what it was designed for: its speeds, in the physical model. */
export function compareDesign({ code, chipRate }: FmResult, { maxSpeed }: FmForm, kept?: ComparedWaveform): void {
  const { project, radar, model, selected } = workbench;
  const pulses = kept?.schedule.pulses ?? requirementsOf(project, selected).pulses;
  const schedule: ScheduleSpec = { kind: 'conventional', pulses, polarimetric: false };
  const doppler = requiredRange({ maxSpeed }, radar);
  const receiver = ownReceiver(code, schedule, doppler, kept?.receiver?.dopplerWindow);
  workbench.compare(code, schedule, { receiver, chipRate, measured: kept?.measured });
  workbench.amend({
    requirements: project.requirements && changedRequirements(project, { maxSpeed }),
    model: { ...model, kind: 'physical' },
    view: { ...workbench.view, channel: 'VV', doppler, filterDoppler: undefined },
  });
}

export function resultRows(result: FmResult): [string, string][] {
  const { pslDb, islDb, snrLossDb, dopplerLossDb, maskMarginDb, timeBandwidth, taps } = result;
  const measure = (value: number | undefined, kind: QuantityKind): string | undefined =>
    value === undefined ? undefined : formatQuantity(value, kind);
  const rows = {
    PSL: formatDb(pslDb),
    ISL: formatDb(islDb),
    'SNR loss':
      formatDb(snrLossDb, 2) +
      (dopplerLossDb < 0.005 ? '' : `, and ${formatDb(dopplerLossDb, 2)} more at the top speed`),
    'Resolution at 3 dB': measure(result.resolution, 'distance'),
    'Band designed for': measure(result.occupiedBandwidth, 'frequency'),
    'Mask margin': maskMarginDb === undefined ? undefined : formatDb(maskMarginDb),
    'Rise time': measure(result.riseTime, 'time'),
    'Time-bandwidth product': formatNumber(timeBandwidth, 4),
    Filter: `${taps.re.length} taps at ${measure(result.chipRate, 'frequency') ?? 'the pulse’s rate'}`,
  };
  return Object.entries(rows).flatMap(([label, text]): [string, string][] =>
    text === undefined ? [] : [[label, text]],
  );
}
