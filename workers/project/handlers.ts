import type { PoolHandlers } from '../../shared/contract/index.ts';
import { standingSchema } from '../../shared/contract/project.ts';
import { parseProjectFile, projectOf } from '../../shared/project/read.ts';
import { writeProjectWith } from '../../shared/project/write.ts';

export const projectHandlers = {
  encodeProject: ({ project, standing }) => writeProjectWith(project, { autosave: standing }),
  decodeProject({ bytes }) {
    const json = parseProjectFile(bytes);
    return { project: projectOf(json), standing: standingSchema.safeParse(json.autosave).data };
  },
} satisfies Partial<PoolHandlers>;
