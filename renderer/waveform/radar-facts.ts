import { formatNumber, formatQuantity } from '../../shared/format.ts';
import { blindRange } from '../../shared/waveform/blanking.ts';
import { metresPerChip, type Radar } from '../../shared/waveform/radar.ts';
import { dutyCycle, unambiguousRange, unambiguousSpeed } from '../../shared/waveform/timing.ts';

/** What a radar comes to with a pulse of so many chips. Its resolution is in chips: one for a code. */
export function radarFacts(
  radar: Omit<Radar, 'sampleRate'>,
  chips?: number,
  resolution: number | null = 1,
): [string, string][] {
  const unambiguous = `${formatQuantity(unambiguousRange(radar), 'distance', 3)}, ±${formatQuantity(unambiguousSpeed(radar), 'speed', 3)}`;
  const facts: [string, string][] = [
    ['Resolution', resolution === null ? '–' : formatQuantity(resolution * metresPerChip(radar), 'distance', 3)],
    ['Unambiguous to', unambiguous],
  ];
  if (chips === undefined) return facts;
  const duty = formatNumber(100 * dutyCycle(chips, radar), 3);
  facts.splice(1, 0, ['Blind range', formatQuantity(blindRange(chips / radar.chipRate, radar), 'distance', 3)]);
  return [['Pulse width', `${formatQuantity(chips / radar.chipRate, 'time')}, ${duty}% duty`], ...facts];
}
