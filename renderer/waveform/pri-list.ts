// Lets a field for the PRI take a list of intervals.
import { isPriList, parsePri, priText } from '../../shared/io/numbers/pri-list.ts';
import type { Pri } from '../../shared/waveform/stagger.ts';

/** A `Field`'s `list`. The field's value is then the mean interval. */
export function priList(radar: Pri): { text?: string; read: (text: string) => number | undefined } {
  return {
    text: radar.stagger && priText(radar, 10),
    read: (text) => (isPriList(text) ? parsePri(text).pri : undefined),
  };
}

/** The stagger of a text that such a field accepted. */
export function typedStagger(text: string): number[] | undefined {
  return isPriList(text) ? parsePri(text).stagger : undefined;
}
