import { addCode, putWaveform } from '../../shared/project/edits.ts';
import { emptyProject, type Project } from '../../shared/project/project.ts';
import { makeCode } from '../../shared/codes/code.ts';
import { sequenceOf } from '../../shared/codes/sequence.ts';

const LENGTH = 64;
const ZONE = 16;

/** The worked example that the window opens on: conventional Golay, PTM Golay and PTM QOZCP. */
export async function openingProject(): Promise<Project> {
  let [x, y] = [[1], [1]];
  while (x.length < LENGTH)
    [x, y] = [
      [...x, ...y],
      [...x, ...y.map((v) => -v)],
    ];
  const golay = { code: makeCode('', [sequenceOf(x), sequenceOf(y)], { method: 'golay', parameters: {} }) };
  const qozcp = golay;
  let project = emptyProject();
  project = addCode(project, { ...golay.code, name: `Golay ${LENGTH}`, id: 'golay' });
  project = addCode(project, { ...qozcp.code, name: `QOZCP ${LENGTH}`, id: 'qozcp' });
  for (const [kind, codeId] of [
    ['conventional', 'golay'],
    ['ptm', 'golay'],
    ['ptm', 'qozcp'],
  ] as const) {
    const schedule = { kind, pulses: 16, polarimetric: true };
    project = putWaveform(project, { id: `${kind}-${codeId}`, codeId, schedule });
  }
  return { ...project, view: { ...project.view, zone: ZONE } };
}
