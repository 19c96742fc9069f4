import { expect, test } from 'vitest';
import { golayPair } from '../../../../shared/codes/pairs/golay.ts';
import { addCode, adoptExamples, hideCode, putWaveform } from '../../../../shared/io/project/edits.ts';
import { waveformNames } from '../../../../shared/io/project/names.ts';
import { emptyProject, type Project } from '../../../../shared/io/project/project.ts';
import { readProject } from '../../../../shared/io/project/read.ts';
import { writeProject } from '../../../../shared/io/project/write.ts';

const code = { ...golayPair(8), name: 'G', id: 'g' };
const settings = { codeId: 'g', schedule: { kind: 'ptm', pulses: 4, polarimetric: true } } as const;
const full = ['mine', 'a', 'b', 'c'].reduce(
  (project, id) => putWaveform(project, { ...settings, id, example: id !== 'mine' }),
  addCode(emptyProject(), code),
);
const idsAfterAdding = (project: Project, keep?: string) =>
  putWaveform(project, { ...settings, id: 'new' }, keep).waveforms.map(({ id }) => id);
const changed = (id: string, change: object) => adoptExamples(full, putWaveform(full, { ...settings, id, ...change }));

test('only an untouched example makes room, and a hidden one first', () => {
  expect(idsAfterAdding(full)).toEqual(['mine', 'b', 'c', 'new']);
  expect(idsAfterAdding(full, 'a')).toEqual(['mine', 'a', 'c', 'new']);
  expect(idsAfterAdding(changed('a', { chipRate: 1e6 }))).toEqual(['mine', 'a', 'c', 'new']);
  expect(idsAfterAdding(changed('c', { hidden: true }))).toEqual(['mine', 'a', 'b', 'new']);
});

test('the fallback gives way, with its colour, only when there is neither room nor an example', () => {
  const add = (project: Project) => putWaveform(project, { ...settings, id: 'new' }, undefined, 'b').waveforms;
  const own = full.waveforms.map((one) => ({ ...one, example: undefined }));
  const listed = (project: Project) => add(project).map(({ id, colour }) => `${id} ${colour}`);
  expect(listed(full)).toEqual(['mine 0', 'b 2', 'c 3', 'new 1']);
  expect(listed({ ...full, waveforms: own })).toEqual(['mine 0', 'a 1', 'c 3', 'new 2']);
  expect(listed({ ...full, waveforms: own.slice(1) })).toEqual(['a 1', 'b 2', 'c 3', 'new 0']);
});

test('no two waveforms share a name, whatever a file calls them', () => {
  const names = (...given: (string | undefined)[]) =>
    waveformNames(given.map((name) => ({ ...settings, code, name }))).map(({ name }) => name);
  expect(names('A', 'A', 'A (2)', undefined)).toEqual(['A', 'A (3)', 'A (2)', 'PTM · G']);
  expect(names(undefined, 'PTM · G')).toEqual(['PTM · G', 'PTM · G (2)']);
});

test('names and what is hidden are saved, and a copy of a hidden code is not hidden', () => {
  const hidden = hideCode(changed('a', { name: 'Mine', hidden: true }), 'g', true);
  const read = readProject(writeProject(addCode(hidden, { ...hidden.codes[0], id: 'copy' })));
  expect(read.waveforms).toEqual(hidden.waveforms);
  expect(read.codes.map(({ name, hidden }) => [name, hidden])).toEqual([
    ['G', true],
    ['G (2)', undefined],
  ]);
});
