import { createHash } from 'node:crypto';
import { buildAmbiguity, type BuiltAmbiguity } from '../../shared/analysis/ambiguity/build.ts';
import { idealAmbiguity, type IdealAmbiguity } from '../../shared/analysis/ambiguity/ideal.ts';
import { aboveFloor, bankFigures, snrLossOf, type BankFigures } from '../../shared/analysis/bank-figures.ts';
import type { Tolerances } from '../../shared/analysis/error-budget/request.ts';
import { levelWithErrors } from '../../shared/analysis/error-budget/with-errors.ts';
import { rateRatio } from '../../shared/analysis/shared-delay.ts';
import { chipCount } from '../../shared/codes/code.ts';
import type { ComparisonInput } from '../../shared/contract/analysis.ts';
import type { Reply } from '../../shared/contract/define.ts';
import { eachReply } from '../../shared/contract/reply.ts';
import type { Interval } from '../../shared/dsp/interval.ts';
import { LIMITS } from '../../shared/limits.ts';
import { captureFloor } from '../../shared/waveform/measured.ts';
import { hardwareOf, type Hardware } from '../../shared/waveform/model.ts';
import { polarisationsOf } from '../../shared/waveform/pulse.ts';
import { MATCHED, storedTaps } from '../../shared/waveform/receiver-spec.ts';
import { snrLossDb } from '../../shared/waveform/schedule/schedule.ts';
import { pathAt, signalChain, type SignalChain } from '../../shared/waveform/signal-path.ts';
import type { WaveformSpec } from '../../shared/waveform/waveform.ts';

/** A waveform ready for analysis, under one model. Its correlations are computed when first needed, and kept. */
export class PreparedWaveform {
  readonly chain: SignalChain;
  private readonly first: BuiltAmbiguity;
  private other?: { doppler: number; ambiguity: BuiltAmbiguity };
  private papers?: IdealAmbiguity;
  private bank?: { key: string; figures: BankFigures };
  private withErrors?: { key: string; level: number };

  /** In the physical model if `hardware` is given, otherwise in the ideal one. */
  constructor(
    readonly waveform: WaveformSpec,
    private readonly hardware?: Hardware,
  ) {
    this.chain = signalChain(waveform, hardware);
    this.first = !hardware && this.isPlain && !waveform.sampling ? this.ideal : buildAmbiguity(pathAt(this.chain));
  }

  /** Whether the receiver is the papers': the matched filter, under the schedule's weights. */
  get isPlain(): boolean {
    const { receiver = MATCHED } = this.waveform;
    return receiver.kind === 'matched' && !receiver.window && !receiver.dopplerWindow;
  }

  get stagger(): number[] | undefined {
    return this.hardware?.stagger ?? this.waveform.stagger;
  }

  /** The code and schedule in the papers' model, whatever the receiver is. */
  get ideal(): IdealAmbiguity {
    return (this.papers ??= idealAmbiguity(this.waveform.sequences, this.chain.schedule, this.stagger));
  }

  /** Through the filter at a Doppler, or the nearest of a designed bank; by default the one in the middle. */
  ambiguityAt(at?: number): BuiltAmbiguity {
    const path = pathAt(this.chain, at);
    const { doppler } = path.filter;
    if (doppler === this.chain.centre) return this.first;
    if (this.other?.doppler !== doppler) {
      this.other = {
        doppler,
        ambiguity: this.chain.filters.length > 1 ? buildAmbiguity(path) : this.first.steeredTo(doppler),
      };
    }
    return this.other.ambiguity;
  }

  /** Of one filter. Where the receiver's copy is the pulse as sent, only the weights cost anything. */
  snrLossAt(at?: number): number {
    const { droopDb, phaseDroop, bandwidth, jitter, amplifier } = this.hardware ?? {};
    const impaired =
      amplifier || droopDb || phaseDroop || bandwidth || jitter || (this.hardware && this.waveform.measured);
    if (this.isPlain && !impaired) return snrLossDb(this.chain.schedule.weights);
    const path = pathAt(this.chain, at);
    return Math.max(...polarisationsOf(path.train.pulses).map((polarisation) => snrLossOf(path, polarisation)));
  }

  /** No level to plan with is lower than this, over the peak. */
  get floor(): number {
    return this.hardware ? captureFloor(this.waveform) : 0;
  }

  bankFigures(range: Interval, zone?: number): BankFigures {
    const key = JSON.stringify([range, zone]);
    if (this.bank?.key !== key) this.bank = { key, figures: bankFigures(this.chain, range, zone) };
    return aboveFloor(this.bank.figures, this.floor);
  }

  /** In any filter of the bank, or else in the middle one. Undefined in the ideal model. */
  levelWithErrors(range: Interval, zone?: number, tolerances?: Tolerances, bank = true): number | undefined {
    const { waveform, hardware } = this;
    if (!hardware) return undefined;
    const key = JSON.stringify([range, zone, tolerances, bank]);
    if (this.withErrors?.key !== key) {
      const designed = bank ? this.bankFigures(range, zone).anyFilter : 0;
      this.withErrors = {
        key,
        level: levelWithErrors({ ...waveform, ...tolerances, hardware, range, zone }, designed, { bank }),
      };
    }
    return this.withErrors.level;
  }
}

/** Moving the cursor or zooming asks about the same waveforms again, and the table asks about each in both models. */
const recent = new Map<string, PreparedWaveform>();
const MOST_KEPT = { waveforms: 2 * LIMITS.waveforms, chips: 2 * LIMITS.length, taps: 2 ** 21 };

function keptWaveform(waveform: WaveformSpec, hardware?: Hardware): PreparedWaveform {
  const hash = createHash('sha256');
  const hashArrays = (_: string, value: unknown): unknown =>
    value instanceof Float64Array ? (hash.update(value), value.length) : value;
  const key = hash.update(JSON.stringify([waveform, hardware], hashArrays)).digest('hex');
  const prepared = recent.get(key) ?? new PreparedWaveform(waveform, hardware);
  recent.delete(key);
  const chips = waveform.sequences.length * chipCount(waveform);
  if (chips <= MOST_KEPT.chips && storedTaps(waveform.receiver) <= MOST_KEPT.taps) recent.set(key, prepared);
  if (recent.size > MOST_KEPT.waveforms) recent.delete([...recent.keys()][0]);
  return prepared;
}

/** `ratio` is how many of the waveform's own chips last as long as one of the radar's. */
export function eachWaveform<T>(
  { waveforms, radar, model }: ComparisonInput,
  work: (prepared: PreparedWaveform, ratio: number) => T,
): Promise<Reply<T>[]> {
  return eachReply(waveforms, (waveform) =>
    work(keptWaveform({ ...waveform, stagger: radar.stagger }, hardwareOf(radar, model)), rateRatio(waveform, radar)),
  );
}
