import { createHash } from 'node:crypto';
import { idealAmbiguity, type IdealAmbiguity } from '../../shared/ambiguity/ideal.ts';
import type { Ambiguity } from '../../shared/ambiguity/surface.ts';
import { chipCount } from '../../shared/codes/code.ts';
import type { ComparisonInput, WaveformInput } from '../../shared/contract/analysis.ts';
import type { Reply } from '../../shared/contract/define.ts';
import { toReply } from '../../shared/contract/reply.ts';
import { LIMITS } from '../../shared/limits.ts';
import { buildSchedule } from '../../shared/schedules/build.ts';
import type { Schedule } from '../../shared/schedules/schedule.ts';

/** A waveform ready for analysis. Its correlations are computed when first needed, and kept. */
export interface Subject {
  schedule: Schedule;
  ideal: IdealAmbiguity;
  /** Under the chosen model. */
  ambiguity: Ambiguity;
}

/** Moving the cursor or zooming asks about the same waveforms again. */
const recent = new Map<string, Subject>();
const MOST_KEPT_CHIPS = 2 * LIMITS.length;

export function idealSubject({ sequences, schedule: spec }: WaveformInput): Subject {
  const schedule = buildSchedule(spec, sequences.length);
  const ideal = idealAmbiguity(sequences, schedule);
  return { schedule, ideal, ambiguity: ideal };
}

function subjectOf(waveform: WaveformInput, { radar, model }: ComparisonInput): Subject {
  const { sequences, schedule } = waveform;
  const hash = createHash('sha256').update(JSON.stringify([sequences.length, schedule, radar, model]));
  for (const { re, im } of sequences) hash.update(re).update(im);
  const key = hash.digest('hex');
  const subject = recent.get(key) ?? idealSubject(waveform);
  recent.delete(key);
  if (sequences.length * chipCount(waveform) <= MOST_KEPT_CHIPS) recent.set(key, subject);
  if (recent.size > LIMITS.waveforms) recent.delete([...recent.keys()][0]);
  return subject;
}

export function eachSubject<T>(comparison: ComparisonInput, work: (subject: Subject) => T): Promise<Reply<T>[]> {
  return Promise.all(comparison.waveforms.map((waveform) => toReply(() => work(subjectOf(waveform, comparison)))));
}
