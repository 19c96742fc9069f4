import { basename } from 'node:path';
import { projectName } from '../../../shared/project/format.ts';
import type { ServiceHandlers } from '../context.ts';
import { saveFile } from '../files.ts';
import { keepCopy, listCopies, openCopy } from './copies.ts';
import { discardDraft, resumeDraft, saveDraft } from './drafts.ts';
import { decode, load, turns } from './store.ts';

/** A file named just ".sidelobe" keeps that as its name. */
const nameOf = (path: string): string => projectName(basename(path)) || basename(path);

export const projectHandlers = {
  async openProject({ place }, context) {
    const path = context.places.pathOf(place);
    const { project } = await turns.take(path, () => load(path, context));
    return { project, name: nameOf(path) };
  },
  async saveProject({ place, project }, { places, run }) {
    const path = places.pathOf(place);
    await turns.take(path, async () => saveFile(path, await run('encodeProject', { project })));
    return nameOf(path);
  },

  async uploadProject({ name, bytes }, context) {
    const { project } = await decode(name, bytes, context);
    await keepCopy(nameOf(name), bytes, context);
    return { project, name: nameOf(name) };
  },
  async downloadProject({ name, project }, context) {
    const bytes = await context.run('encodeProject', { project });
    await keepCopy(name, bytes, context);
    return bytes;
  },
  listProjectCopies: (_, context) => listCopies(context),
  openProjectCopy: ({ name }, context) => openCopy(name, context),

  saveDraft: (draft, context) => saveDraft(draft, context).then(() => null),
  resumeDraft,
  discardDraft: ({ draftId }, context) => discardDraft(draftId, context).then(() => null),
} satisfies Partial<ServiceHandlers>;
