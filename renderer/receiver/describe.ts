// A transmitter and designed filters in words, for the panels and the report.
import { zoneText } from '../../shared/analysis/axes.ts';
import { formatDb, formatNumber, formatQuantity } from '../../shared/format.ts';
import { changesSinceDesign } from '../../shared/io/project/designed-filters.ts';
import { GOAL_NAMES } from '../../shared/io/project/names.ts';
import { amplifierText } from '../../shared/waveform/amplifier.ts';
import type { Model } from '../../shared/waveform/model.ts';
import { isOwnReceiver } from '../../shared/waveform/own-filter.ts';
import type { DesignedReceiver } from '../../shared/waveform/receiver-spec.ts';
import { focus } from '../comparison/focus.svelte.ts';
import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';

const degrees = (angle: number): string => `${formatNumber((angle * 180) / Math.PI, 4)}°`;

function listed(items: string[], conjunction: string): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}` : items.join('');
}

/** Also names the faults that are taken to be absent, since they are what flatters a level. */
export function hardwareText(model: Model): string {
  const { phaseBits, amplitudeBits, amplifier, predistort, droopDb, phaseDroop, bandwidth, jitter } = model;
  const bits = (count: number | null): string => (count === null ? 'exact' : `${count}-bit`);
  const droops = [droopDb && formatQuantity(droopDb, 'decibels'), phaseDroop && degrees(phaseDroop)].filter(Boolean);
  const faults = Object.entries({
    droop: droops.length > 0 && `a droop of ${droops.join(' and ')}`,
    'band limit': bandwidth && `a bandwidth of ${formatQuantity(bandwidth, 'frequency')}`,
    jitter: jitter && `${degrees(jitter)} of jitter`,
  });
  const absent = faults.flatMap(([name, text]) => (text ? [] : [name]));
  return [
    `${bits(phaseBits)} phase${amplitudeBits === phaseBits ? ' and' : `, ${bits(amplitudeBits)}`} amplitude`,
    amplifier &&
      `${predistort ? 'predistortion for ' : ''}an amplifier (${amplifierText(amplifier)}) that gets rectangular chips smoothed over one chip`,
    ...faults.map(([, text]) => text),
    absent.length > 0 && `and no ${listed(absent, 'or')}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** What the levels in the physical model rest on. */
export function assumptionsText(): string {
  const { model, waveforms } = workbench;
  const measured = waveforms.flatMap((waveform) => (waveform.measured ? [waveform.name] : []));
  return hardwareText(model) + (measured.length > 0 ? `; for ${listed(measured, 'and')}, the pulses as measured` : '');
}

export function designText({ chipRate, code }: ComparedWaveform, receiver: DesignedReceiver): string {
  const { filters, taps, tapsPerChip, goal, zone, range, maxSnrLoss, maxDopplerSidelobe, block } = receiver;
  if (receiver.source !== undefined) return `${taps} taps a pulse, from ${receiver.source}.`;
  if (isOwnReceiver(receiver, code)) return `The filter that was designed with this pulse: ${taps} taps.`;
  const { scale, unit } = focus.axes.doppler;
  const parts = [
    `${filters.length > 1 ? `${filters.length} ${block ? 'sets' : 'filters'}` : 'One filter'} of ${taps} taps a pulse`,
    tapsPerChip && `${tapsPerChip} a chip`,
    block && block > 1 && `in blocks of ${block} pulses`,
    `${GOAL_NAMES[goal]} over ${zoneText(zone ?? null, chipRate ? { chipRate } : undefined)}`,
    `${range.map((theta) => formatNumber(theta * scale, 4)).join(' to ')} ${unit}`,
    maxSnrLoss === undefined ? 'no SNR budget' : `a budget of ${formatQuantity(maxSnrLoss, 'decibels')}`,
    maxDopplerSidelobe !== undefined && `Doppler sidelobe to ${formatDb(maxDopplerSidelobe, 0)}`,
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}

/** Undefined unless the waveform has designed filters that were made for something else. */
export function staleText(waveform: ComparedWaveform): string | undefined {
  const changes = changesSinceDesign(workbench, waveform, waveform.code);
  if (changes.length === 0) return undefined;
  return `The ${listed(changes, 'and')} changed after these filters were designed. The levels shown are what they give now.`;
}
