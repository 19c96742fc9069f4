import type { FormatName } from '../formats/index.ts';
import { bladerf1, bladerf2 } from './bladerf.ts';
import type { Device } from './device.ts';
import { hackrf } from './hackrf.ts';
import { keysightM8190a } from './keysight-m8190a.ts';
import { keysightMxg } from './keysight-mxg.ts';
import { keysightN5186a, keysightVxg } from './keysight-vxg.ts';
import { pluto } from './pluto.ts';
import { rohdeSchwarz } from './rohde-schwarz.ts';
import { soundCard } from './sound-card.ts';
import { tekAwg } from './tek-awg.ts';
import { usrp, usrpB200 } from './usrp.ts';

/** Of those that share a format, the first is assumed. */
export const DEVICES = {
  usrp,
  'usrp-b200': usrpB200,
  hackrf,
  bladerf2,
  bladerf1,
  pluto,
  'rohde-schwarz': rohdeSchwarz,
  'keysight-mxg': keysightMxg,
  'keysight-vxg': keysightVxg,
  'keysight-n5186a': keysightN5186a,
  'keysight-m8190a': keysightM8190a,
  'tek-awg70000': tekAwg,
  'sound-card': soundCard,
} satisfies Record<string, Device>;

export type DeviceName = keyof typeof DEVICES;
export const DEVICE_NAMES = Object.keys(DEVICES) as [DeviceName, ...DeviceName[]];

/** The device that a format is made for. A data file, such as a WAV, is for none. */
export function deviceOf(format: FormatName): DeviceName | undefined {
  return DEVICE_NAMES.find((name) => !DEVICES[name].realOnly && DEVICES[name].formats.includes(format));
}
