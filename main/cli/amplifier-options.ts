import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { Option } from 'commander';
import { InputError, messageOf } from '../../shared/errors.ts';
import { readAmplifierTable } from '../../shared/io/amplifier-table.ts';
import { validate } from '../../shared/validate.ts';
import {
  AMPLIFIER_LIMITS,
  amplifierSchema,
  USUAL_SMOOTHNESS,
  type AmplifierTable,
} from '../../shared/waveform/amplifier.ts';
import type { Model } from '../../shared/waveform/model.ts';
import { withDefined } from '../../shared/with-defined.ts';
import { parser, quantity } from './arguments.ts';

export interface AmplifierOptions {
  drive?: number;
  smoothness?: number;
  amPm?: number;
  amplifierTable?: AmplifierTable;
  predistort?: boolean;
}

/** One byte past the limit is read, which is enough to refuse a larger file. */
function tableIn(path: string): AmplifierTable {
  const bytes = new Uint8Array(AMPLIFIER_LIMITS.fileBytes + 1);
  let length: number;
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    length = readSync(file, bytes);
  } catch (error) {
    throw new InputError(`Cannot read ${path}. ${messageOf(error)}`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  return readAmplifierTable({ name: basename(path), bytes: bytes.subarray(0, length) });
}

/** They are part of the physical model's flags. */
export function amplifierOptions(): Option[] {
  return [
    new Option('--drive <dB>', 'add an amplifier, with the peak this far into saturation').argParser(
      quantity('decibels'),
    ),
    new Option(
      '--smoothness <p>',
      `Rapp’s p: the higher, the sharper its knee (default: ${USUAL_SMOOTHNESS})`,
    ).argParser(quantity('number')),
    new Option('--am-pm <angle>', 'its phase far into saturation, such as 10deg (default: 0)').argParser(
      quantity('angle'),
    ),
    new Option(
      '--amplifier-table <file>',
      'its input in dB, output in dB and phase in degrees; --drive is then an input',
    )
      .argParser(parser(tableIn))
      .conflicts(['smoothness', 'amPm']),
    new Option('--predistort', 'bend the samples so that the amplifier straightens them'),
  ].map((option) => option.implies({ physical: true }));
}

/** The flags change a saved amplifier, and a curve of the other kind replaces its curve. */
export function amplifierChanges(options: AmplifierOptions, saved?: Model): Pick<Model, 'amplifier' | 'predistort'> {
  const { drive: driveDb, smoothness, amPm, amplifierTable: table, predistort } = options;
  const isRapp = (smoothness ?? amPm) !== undefined;
  if (driveDb === undefined && !isRapp && !table && !predistort) return {};
  const kept = (saved?.amplifier?.table ? isRapp : table) ? undefined : saved?.amplifier;
  const given = withDefined<object>(kept ?? {}, { driveDb, smoothness, amPm, table });
  if (!('driveDb' in given)) {
    const flag = table
      ? '--amplifier-table'
      : amPm !== undefined
        ? '--am-pm'
        : isRapp
          ? '--smoothness'
          : '--predistort';
    throw new InputError(
      `${flag} needs --drive, the level at which the peak reaches the amplifier, such as --drive 3.`,
    );
  }
  return { amplifier: validate(amplifierSchema, given), predistort };
}
