import { Option, type Command } from 'commander';
import {
  emissionMaskSchema,
  SPECTRUM_FLOOR_DB,
  USUAL_MASK_SLOPE,
  type EmissionMask,
} from '../../shared/analysis/emission-mask.ts';
import { InputError } from '../../shared/errors.ts';
import { MASK_FILE_BYTES, parseMaskPoints, readMaskFile } from '../../shared/io/numbers/mask-points.ts';
import { validate } from '../../shared/validate.ts';
import { parser, quantity } from './arguments.ts';

export interface MaskOptions {
  mask?: EmissionMask;
  maskFile?: string;
  maskWidth?: number;
  maskRollOff?: number;
  maskFloor?: number;
}

export function addMaskOptions(command: Command): Command {
  const decibels = quantity('decibels');
  const options = [
    new Option('--mask <points>', 'distances from the carrier with their levels, such as 8MHz:-20,12MHz:-40')
      .argParser(parser(parseMaskPoints))
      .conflicts(['maskFile', 'maskWidth']),
    new Option('--mask-file <file>', 'the same from a table, with a point on each line').conflicts('maskWidth'),
    new Option('--mask-width <frequency>', 'or its whole width at -40 dB').argParser(quantity('frequency')),
    new Option('--mask-roll-off <dB>', `how far it then falls in a decade (default: ${USUAL_MASK_SLOPE})`).argParser(
      decibels,
    ),
    new Option('--mask-floor <dB>', `where it stops falling (default: ${SPECTRUM_FLOOR_DB})`).argParser(decibels),
  ];
  for (const option of options) command.addOption(option.helpGroup('The emission mask:'));
  return command;
}

/** The mask that the flags give, or else `saved`. A roll-off or a floor alone changes a saved mask's. */
export async function resolveMask(options: MaskOptions, saved?: EmissionMask): Promise<EmissionMask | undefined> {
  const { mask, maskFile, maskWidth, maskRollOff, maskFloor } = options;
  const base = saved?.kind === 'roll-off' && !mask && maskFile === undefined ? saved : undefined;
  const width = maskWidth ?? base?.width;
  if (width !== undefined) {
    const slope = Math.abs(maskRollOff ?? base?.slope ?? USUAL_MASK_SLOPE);
    const floorDb = maskFloor === undefined ? base?.floorDb : -Math.abs(maskFloor);
    return validate(emissionMaskSchema, { kind: 'roll-off', width, slope, floorDb });
  }
  if ((maskRollOff ?? maskFloor) !== undefined)
    throw new InputError('--mask-roll-off and --mask-floor go with --mask-width.');
  if (maskFile === undefined) return mask ?? saved;
  const { readImportFiles } = await import('../service/import-files.ts');
  return readMaskFile((await readImportFiles(maskFile, { head: MASK_FILE_BYTES + 1 }))[0]);
}
