import { expect, test } from 'vitest';
import { sceneFor } from '../../../../shared/analysis/scene/presets.ts';
import { emptyProject, projectSchema, type Project } from '../../../../shared/io/project/project.ts';
import { changedRequirements, keepSpeeds } from '../../../../shared/io/project/requirements.ts';

const theta = (speed: number, { radar }: Project) => (4 * Math.PI * speed * radar.carrier * radar.pri) / 299_792_458;
const withRadar = (project: Project, change: object) =>
  projectSchema.parse(keepSpeeds(project, { ...project, radar: { ...project.radar, ...change } }));

function viewing(from: number, to: number): Project {
  const project = emptyProject();
  const view = { ...project.view, doppler: [theta(from, project), theta(to, project)] as [number, number] };
  return { ...project, view, requirements: changedRequirements(project, { maxSpeed: to }) };
}

test('speeds stay as typed when the carrier or the PRI changes', () => {
  const next = withRadar(viewing(-5, 30), { carrier: 3e9, pri: 250e-6 });
  expect(next.requirements?.maxSpeed).toBe(30);
  expect(next.view.doppler).toEqual([expect.closeTo(theta(-5, next), 12), expect.closeTo(theta(30, next), 12)]);
});

test('speeds that come to alias are kept, and a range that was cut to the limit comes back', () => {
  const project = viewing(-30, 30);
  const aliased = withRadar(project, { pri: 1e-3 });
  expect(aliased.view.doppler[1]).toBeCloseTo(theta(30, aliased), 12);
  const cut = withRadar(project, { pri: 10 });
  expect(cut.view.doppler[1]).toBeLessThan(theta(30, cut));
  expect(withRadar(cut, { pri: 100e-6 }).view.doppler[1]).toBeCloseTo(theta(30, project), 12);
});

test('with no requirements the Doppler per pulse stays', () => {
  expect(withRadar(emptyProject(), { pri: 1e-3 }).view.doppler).toEqual([-0.25, 0.25]);
});

test('the default scene keeps within the top speed', () => {
  const { scene, radar } = emptyProject();
  expect(sceneFor(scene, radar, 2).targets.map(({ speed }) => speed)).toEqual([1.8, 0]);
});
