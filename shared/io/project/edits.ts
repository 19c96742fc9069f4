import type { Code } from '../../codes/code.ts';
import { areSame } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { isOwnReceiver, ownChipRate, ownReceiver } from '../../waveform/own-filter.ts';
import type { WaveformSettings } from '../../waveform/waveform.ts';
import { PROJECT_LIMITS, TOO_MANY_CHIPS, totalChips } from './format.ts';
import type { Project, ProjectCode, ProjectWaveform } from './project.ts';
import { sameData } from './same-data.ts';

/** The name, numbered if it is taken. */
export function freeName(wanted: string, taken: string[]): string {
  let name = wanted;
  for (let n = 2; taken.includes(name); n++) name = `${wanted.slice(0, LIMITS.name - 6)} (${n})`;
  return name;
}

/** Adds a code, numbering its name if another has it. */
export function addCode(project: Project, code: ProjectCode): Project {
  if (project.codes.length >= LIMITS.codes) {
    throw new InputError(`A project holds at most ${LIMITS.codes} codes. Remove one first.`);
  }
  if (totalChips({ ...project, codes: [...project.codes, code] }) > PROJECT_LIMITS.chips)
    throw new InputError(TOO_MANY_CHIPS);
  const added = {
    ...code,
    name: freeName(
      code.name,
      project.codes.map(({ name }) => name),
    ),
  };
  delete added.hidden;
  return { ...project, codes: [...project.codes, added] };
}

/** The project's own copy of a code, if it holds the same chips. */
export function copyIn({ codes }: Project, { sequences }: Code): ProjectCode | undefined {
  return codes.find((code) => areSame(code.sequences, sequences));
}

/** The project comparing these in place of its own waveforms. Its codes are kept, and none is added twice. */
export function withWaveforms(
  project: Project,
  waveforms: (WaveformSettings & { code: Code })[],
  newId: () => string,
): Project {
  let next: Project = { ...project, waveforms: [] };
  for (const { code, ...settings } of waveforms) {
    const known = copyIn(next, code);
    const codeId = known?.id ?? newId();
    if (!known) next = addCode(next, { ...code, id: codeId });
    next = putWaveform(next, { id: newId(), codeId, ...settings });
  }
  return next;
}

/** Gives a waveform a remade code, at this chip rate. It takes the old code's place, unless another waveform sends that. */
export function replaceCode(project: Project, waveformId: string, code: ProjectCode, chipRate: number): Project {
  const oldId = project.waveforms.find(({ id }) => id === waveformId)?.codeId;
  const isShared = project.waveforms.some(({ id, codeId }) => id !== waveformId && codeId === oldId);
  const place = isShared ? project.codes.length : project.codes.findIndex(({ id }) => id === oldId);
  if (place < 0) return project;
  const { codes } = addCode({ ...project, codes: project.codes.toSpliced(place, 1) }, code);
  return {
    ...project,
    codes: codes.slice(0, -1).toSpliced(place, 0, ...codes.slice(-1)),
    waveforms: project.waveforms.map((one) => (one.id === waveformId ? { ...one, codeId: code.id, chipRate } : one)),
  };
}

export function renameCode(project: Project, id: string, name: string): Project {
  return { ...project, codes: project.codes.map((code) => (code.id === id ? { ...code, name } : code)) };
}

/** A hidden code leaves the list. Its waveforms stay in the comparison. */
export function hideCode(project: Project, id: string, hidden: boolean): Project {
  const codes = project.codes.map((code) => (code.id === id ? { ...code, hidden: hidden || undefined } : code));
  return { ...project, codes };
}

/** Removes a code and the waveforms that use it. */
export function removeCode(project: Project, id: string): Project {
  const codes = project.codes.filter((code) => code.id !== id);
  return { ...project, codes, waveforms: project.waveforms.filter(({ codeId }) => codeId !== id) };
}

/** The untouched example that would make room for one more waveform, but never the one with the id `keep`. */
export function spareExample({ waveforms }: Project, keep?: string): ProjectWaveform | undefined {
  const spare = waveforms.filter(({ id, example }) => example && id !== keep);
  return spare.find(({ hidden }) => hidden) ?? spare[0];
}

/** After an edit, an example that was changed, or copied, is the user's. Hiding one does not change it. */
export function adoptExamples(before: Project, after: Project): Project {
  const isAdopted = (waveform: ProjectWaveform): boolean =>
    !!waveform.example &&
    !before.waveforms.some((old) => sameData({ ...old, hidden: false }, { ...waveform, hidden: false }));
  if (before.waveforms === after.waveforms || !after.waveforms.some(isAdopted)) return after;
  return { ...after, waveforms: after.waveforms.map((one) => (isAdopted(one) ? { ...one, example: undefined } : one)) };
}

/** A code's first waveform, or one that changes to it, starts with the filter and the rate that the code was designed with. */
function withOwnSettings<W extends Omit<ProjectWaveform, 'colour'>>(
  { codes, view, waveforms }: Project,
  waveform: W,
): W {
  const old = waveforms.find(({ id }) => id === waveform.id);
  const [code, oldCode] = [waveform, old].map((one) => codes.find(({ id }) => id === one?.codeId));
  if (!code || (old ? code === oldCode : waveforms.some(({ codeId }) => codeId === code.id))) return waveform;
  // What came with the former code goes with it.
  const cameWithOld = oldCode && isOwnReceiver(waveform.receiver, oldCode);
  const isFree = cameWithOld || !waveform.receiver || waveform.receiver === old?.receiver;
  const receiver = isFree && code.filter ? ownReceiver(code, waveform.schedule, view.doppler) : undefined;
  const chipRate = (old ? undefined : waveform.chipRate) ?? ownChipRate(code);
  return { ...waveform, ...((receiver ?? cameWithOld) && { receiver }), ...(chipRate && { chipRate }) };
}

/**
 * Replaces the waveform that has this id, or adds it in the first free colour. With no room, an example other than
 * `keep` gives way, or failing that the waveform with the id `fallback`.
 */
export function putWaveform(
  project: Project,
  given: Omit<ProjectWaveform, 'colour'>,
  keep?: string,
  fallback?: string,
): Project {
  const { waveforms } = project;
  const waveform = withOwnSettings(project, given);
  if (waveforms.some(({ id }) => id === waveform.id)) {
    return { ...project, waveforms: waveforms.map((one) => (one.id === waveform.id ? { ...one, ...waveform } : one)) };
  }
  const evicted = waveforms.length >= LIMITS.waveforms ? (spareExample(project, keep)?.id ?? fallback) : undefined;
  const kept = waveforms.filter(({ id }) => id !== evicted);
  let colour = 0;
  while (kept.some((one) => one.colour === colour)) colour++;
  return { ...project, waveforms: [...kept, { ...waveform, colour }] };
}
