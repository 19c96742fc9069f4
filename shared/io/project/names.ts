import { formatDb, formatQuantity } from '../../format.ts';
import { receiverName, type ReceiverSpec } from '../../waveform/receiver-spec.ts';
import { scheduleName } from '../../waveform/schedule/spec.ts';
import type { WaveformSettings } from '../../waveform/waveform.ts';

export interface WaveformName {
  /** What it goes by in every plot. */
  name: string;
  /** The same in lines: the schedule, the code, and if there is more, the receiver and whatever else sets it apart. */
  nameLines: string[];
}

type Named = WaveformSettings & { code: { name: string }; name?: string };

export const GOAL_NAMES = { psl: 'minimax', isl: 'least squares' } as const;

/** Nothing for the plain matched filter. */
function receiverPart(receiver?: ReceiverSpec): string | undefined {
  const name = receiverName(receiver);
  return name === receiverName() ? undefined : name.replace(`${receiverName()}, `, '');
}

function designFacts(receiver?: ReceiverSpec): (string | false | undefined)[] {
  if (receiver?.kind !== 'designed') return [receiver?.window?.nbar !== undefined && `n̄ ${receiver.window.nbar}`];
  const { maxSnrLoss, taps, goal, zone, maxDopplerSidelobe } = receiver;
  return [
    maxSnrLoss === undefined ? 'no budget' : `budget ${formatQuantity(maxSnrLoss, 'decibels')}`,
    `${taps} taps`,
    GOAL_NAMES[goal],
    zone !== undefined && `zone ${zone}`,
    maxDopplerSidelobe !== undefined && `Doppler ${formatDb(maxDopplerSidelobe, 0)}`,
  ];
}

export const pulsesText = (pulses: number): string => (pulses === 1 ? '1 pulse' : `${pulses} pulses`);

/** What may set apart two waveforms of one code, kind of schedule and kind of receiver. */
function factsOf({ schedule: { pulses }, chipRate, chips, measured, receiver }: Named): (string | false | undefined)[] {
  const rate = chipRate !== undefined && formatQuantity(chipRate, 'frequency');
  return [
    pulsesText(pulses),
    rate,
    chips !== 'rectangular' && (chips === 'msk' ? 'MSK' : chips),
    measured && 'measured',
    ...designFacts(receiver),
  ];
}

const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' · ');

/**
 * The user's names, or names by schedule, code and receiver. Those that would be alike also say how they differ, or
 * are numbered, so no two are the same.
 */
export function waveformNames(waveforms: Named[]): WaveformName[] {
  const parts = waveforms.map(
    (one) => [scheduleName(one.schedule), one.code.name, receiverPart(one.receiver)] as const,
  );
  const stems = parts.map((own, i) => waveforms[i].name ?? joined(...own));
  const facts = waveforms.map(factsOf);
  const details = facts.map((own, i) =>
    joined(...own.filter((fact, f) => facts.some((other, j) => stems[j] === stems[i] && other[f] !== fact))),
  );
  const wanted = waveforms.map(({ name }, i) => name ?? joined(stems[i], details[i]));
  const given: string[] = [];
  return parts.map(([schedule, code, receiver], i) => {
    const numbered = (n: number): string => (n > 1 ? ` (${n})` : '');
    // A number never takes the name that a later waveform has by right.
    const isTaken = (n: number): boolean => (n > 1 ? [...given, ...wanted] : given).includes(wanted[i] + numbered(n));
    let n = 1;
    while (isTaken(n)) n++;
    const name = (given[i] = wanted[i] + numbered(n));
    const lines = waveforms[i].name ? [name] : [schedule, code + numbered(n), joined(receiver, details[i])];
    return { name, nameLines: lines.filter((line) => line !== '') };
  });
}
