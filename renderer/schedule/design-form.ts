// What the Design dialog's fields hold, and the request that they come to.
import { ownZone, rateRatio } from '../../shared/analysis/shared-delay.ts';
import { scheduleDesignRequestSchema, type ScheduleDesignRequest } from '../../shared/design/schedule/request.ts';
import { trainRequestSchema, type TrainKind, type TrainRequest } from '../../shared/design/train/request.ts';
import { clamp, type Interval } from '../../shared/dsp/interval.ts';
import { messageOf } from '../../shared/errors.ts';
import { validate } from '../../shared/validate.ts';
import { speedToTheta, thetaToSpeed, type DopplerScale } from '../../shared/waveform/radar.ts';
import { MOST_DOPPLER } from '../../shared/waveform/region.ts';
import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';

/** In m/s, Hz, seconds and dB. */
export interface DesignForm extends DopplerScale {
  topSpeed: number;
  centreSpeed: number;
  maxSnrLoss?: number;
  pulses: number;
  polarimetric: boolean;
  kind: TrainKind | 'ordinary';
  bank: boolean;
}

/** From the project's requirements, or else the waveform's last design. */
export function startingForm(
  { schedule }: ComparedWaveform,
  shape: Pick<DesignForm, 'pulses' | 'polarimetric'>,
): DesignForm {
  const { radar, requirements } = workbench.project;
  const earlier = schedule.kind === 'designed' ? schedule : { maxDoppler: 0.5, centre: 0, maxSnrLoss: 0.5 };
  return {
    carrier: radar.carrier,
    pri: radar.pri,
    waveSpeed: radar.waveSpeed,
    topSpeed: requirements && !earlier.centre ? requirements.maxSpeed : thetaToSpeed(earlier.maxDoppler, radar),
    centreSpeed: thetaToSpeed(earlier.centre, radar),
    maxSnrLoss: earlier.maxSnrLoss === undefined ? undefined : (requirements ?? earlier).maxSnrLoss,
    pulses: shape.pulses,
    polarimetric: shape.polarimetric,
    kind: 'ordinary',
    bank: false,
  };
}

/** The Dopplers that it asks for, in radians per pulse. */
export function rangeOf(form: DesignForm): Interval {
  const centre = speedToTheta(form.centreSpeed, form);
  const halfWidth = clamp(speedToTheta(form.topSpeed, form), 1e-9, MOST_DOPPLER);
  return [centre - halfWidth, centre + halfWidth];
}

/** The request for a schedule or for a train, or what is wrong with it. The zone counts the radar's chips. */
export function requestOf(
  form: DesignForm,
  waveform: ComparedWaveform,
  zone?: number,
): { request?: ScheduleDesignRequest; trainRequest?: TrainRequest; fault?: string } {
  const { pulses, polarimetric, maxSnrLoss, kind, bank, pri } = form;
  const { radar, model } = workbench;
  const { sequences, sampling } = waveform.code;
  const [maxDoppler, centre] = [form.topSpeed, form.centreSpeed].map((speed) => speedToTheta(speed, form));
  const wanted = { pulses, polarimetric, maxDoppler, centre, maxSnrLoss };
  try {
    if (kind === 'ordinary') {
      return { request: validate(scheduleDesignRequestSchema, { ...wanted, count: sequences.length, curve: true }) };
    }
    const hardware = { ...model, pri, stagger: radar.stagger, chipRate: waveform.chipRate ?? radar.chipRate };
    const lags = ownZone(zone, rateRatio(waveform, radar));
    return {
      trainRequest: validate(trainRequestSchema, { ...wanted, kind, sequences, sampling, hardware, zone: lags, bank }),
    };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}
