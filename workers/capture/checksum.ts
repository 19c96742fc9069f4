import { createHash } from 'node:crypto';
import type { VerifyTools } from '../../shared/io/capture/exported-files.ts';
import { crc32 } from '../../shared/io/crc32.ts';

export const checksum: VerifyTools['checksum'] = (name, bytes) =>
  name === 'crc32' ? crc32(bytes).toString(16).padStart(8, '0') : createHash(name).update(bytes).digest('hex');
