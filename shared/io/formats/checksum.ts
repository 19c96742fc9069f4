import type { OutputFile } from './format.ts';

const DIGITS = { sha256: 64, sha512: 128, crc32: 8 };
export type ChecksumName = keyof typeof DIGITS;

/** SHA takes two to four times as long as the write itself, so by default a larger file gets a CRC-32. */
const SHA_BYTES = 2 ** 27;

/** The checksums of an export's files, which are learnt as they are written. */
export class Checksums {
  private readonly known = new Map<string, string>();

  constructor(private readonly alwaysSha: boolean) {}

  nameFor({ size, sha }: OutputFile): ChecksumName {
    return size > SHA_BYTES && !this.alwaysSha ? 'crc32' : (sha ?? 'sha256');
  }

  set(file: OutputFile, hex: string): void {
    this.known.set(file.name, hex);
  }

  /** In hex, under its name. Until the file is written it is zeros, so that what quotes it has its final size. */
  of(file: OutputFile): Partial<Record<ChecksumName, string>> {
    const name = this.nameFor(file);
    return { [name]: (this.known.get(file.name) ?? '').padStart(DIGITS[name], '0') };
  }
}
