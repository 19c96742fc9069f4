import { correlate } from '../../dsp/correlation.ts';
import { dot } from '../../dsp/linear-algebra.ts';
import { multiply, zeros, type Sequence } from '../../dsp/sequence.ts';
import { chipsOf, type Slot } from '../../waveform/schedule/schedule.ts';
import { stateCount, stateSlots } from '../../waveform/schedule/states.ts';
import { echoEnvelopes, designPoints } from './design-points.ts';
import type { TrainRequest } from './request.ts';

/** What V and H send in one pulse. */
export type PulseForm = Slot[];

/**
 * Every state of the code, as it is and reversed; on two polarisations, also with H negated. Form f < P is state f, and
 * form f + P its reversal. Reversing a pulse keeps its autocorrelation and negates its first-order term in Doppler.
 */
export function formsOf(count: number, polarimetric: boolean): PulseForm[] {
  const states = Array.from({ length: stateCount(count, polarimetric) }, (_, state) =>
    stateSlots(state, 0, count, polarimetric).flatMap((slot) => slot ?? []),
  );
  const both = [...states, ...states.map((form) => form.map((slot) => ({ ...slot, reversed: !slot.reversed })))];
  return polarimetric ? [...both, ...both.map(([v, h]) => [v, { ...h, negated: !h.negated }])] : both;
}

/** For each series term, the sidelobes and cross-polar values of one pulse in the zone, all channels end to end. */
function responses(form: PulseForm, { sequences, zone = Infinity }: TrainRequest, envelopes: Sequence[]): Sequence[] {
  const pulses = form.map((slot) => chipsOf(slot, sequences));
  const origin = pulses[0].re.length - 1;
  const lastLag = Math.min(origin, zone - 1);
  const lags = 2 * lastLag + 1;
  return envelopes.map((envelope) => {
    const all = zeros(pulses.length ** 2 * lags);
    pulses.forEach((sent, p) =>
      pulses.forEach((taps, r) => {
        const lagged = correlate(multiply(sent, envelope), taps);
        for (const part of ['re', 'im'] as const) {
          if (p === r) lagged[part][origin] = 0;
          all[part].set(lagged[part].subarray(origin - lastLag, origin + lastLag + 1), (p * pulses.length + r) * lags);
        }
      }),
    );
    return all;
  });
}

/**
 * The sidelobe energy of a train, averaged over the range, is sum_mn q_m q_n `between`(m, form m, n, form n). It is
 * scaled so that one pulse alone has about 1.
 */
export class FormCosts {
  readonly forms: number;
  readonly pulses: number;
  /** The cost between pulses m and n, laid out as [m - n + pulses - 1][form of m][form of n]. */
  readonly table: Float64Array;

  constructor(forms: PulseForm[], request: TrainRequest) {
    const { pulses } = request;
    [this.forms, this.pulses] = [forms.length, pulses];
    const envelopes = echoEnvelopes(request);
    const terms = forms.map((form) => responses(form, request, envelopes));
    // moments[s] at d is the sum over the points of theta^s exp(j d offset).
    const moments = Array.from({ length: 2 * envelopes.length - 1 }, () => zeros(2 * pulses - 1));
    for (const { theta, offset } of designPoints(request, 2)) {
      moments.forEach(({ re, im }, s) => {
        for (let d = 0; d < re.length; d++) {
          re[d] += theta ** s * Math.cos((d - pulses + 1) * offset);
          im[d] += theta ** s * Math.sin((d - pulses + 1) * offset);
        }
      });
    }
    const table = new Float64Array((2 * pulses - 1) * forms.length ** 2);
    for (const [a, b] of terms.flatMap((_, first) => terms.map((__, second) => [first, second]))) {
      terms[a].forEach((x, i) =>
        terms[b].forEach((y, j) => {
          const [re, im] = [dot(x.re, y.re) + dot(x.im, y.im), dot(x.im, y.re) - dot(x.re, y.im)];
          const moment = moments[i + j];
          for (let d = 0; d < moment.re.length; d++) {
            table[(d * forms.length + a) * forms.length + b] += re * moment.re[d] - im * moment.im[d];
          }
        }),
      );
    }
    const alone = table[(pulses - 1) * forms.length ** 2] || 1;
    this.table = table.map((value) => value / alone);
  }

  between(m: number, a: number, n: number, b: number): number {
    return this.table[this.rowOf(m, a, n) + b];
  }

  /** Where in the table the costs between form a of pulse m and each form of pulse n begin. */
  rowOf(m: number, a: number, n: number): number {
    return ((m - n + this.pulses - 1) * this.forms + a) * this.forms;
  }

  /** The energy of these forms under equal weights. */
  unweighted(order: ArrayLike<number>): number {
    let sum = 0;
    for (let m = 0; m < order.length; m++) {
      sum += this.between(m, order[m], m, order[m]);
      for (let n = 0; n < m; n++) sum += 2 * this.between(m, order[m], n, order[n]);
    }
    return sum;
  }

  /** The lower triangle of A, where q^T A q is the energy of these forms under weights q. */
  matrix(order: number[]): Float64Array[] {
    return order.map((a, m) => {
      const row = new Float64Array(m + 1);
      for (let n = 0; n <= m; n++) row[n] = this.between(m, a, n, order[n]);
      return row;
    });
  }
}
