import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PAIR_LIMITS } from '../../shared/codes/pairs/limits.ts';
import * as triads from '../../shared/codes/triads/limits.ts';
import { MAX_LISTED_ROWS } from '../../shared/contract/search.ts';
import { EXPORT_LIMITS } from '../../shared/formats/export/limits.ts';
import { IMPORT_LIMITS } from '../../shared/formats/import/limits.ts';
import { LIMITS } from '../../shared/limits.ts';
import { OPTIMIZE_LIMITS } from '../../shared/optimize/request.ts';
import { MODEL_LIMITS } from '../../shared/physical/model.ts';
import { PROJECT_LIMITS } from '../../shared/project/format.ts';
import { SCENE_LIMITS } from '../../shared/scene/scene.ts';
import { SCHEDULE_LIMITS } from '../../shared/schedules/spec.ts';
import { MAX_SEARCH_FILE_BYTES } from '../../shared/search/record.ts';
import { MAX_SHARDS } from '../../shared/search/units.ts';

const constants = {
  ...{ LIMITS, SCHEDULE_LIMITS, MODEL_LIMITS, SCENE_LIMITS, OPTIMIZE_LIMITS, IMPORT_LIMITS, EXPORT_LIMITS },
  ...{ PROJECT_LIMITS, PAIR_LIMITS, MAX_SHARDS, MAX_LISTED_ROWS, MAX_SEARCH_FILE_BYTES, ...triads },
};

function valueOf(text: string): number | number[] {
  if (text.includes(' to ')) return text.split(' to ').map(Number);
  if (text.startsWith('2^')) return 2 ** Number(text.slice(2));
  return parseFloat(text.replaceAll(',', '')) * (text.endsWith('MiB') ? 2 ** 20 : 1);
}

test('docs/limits.md states the limits that the code holds', () => {
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/\| ([^|]+) \| `([\w.]+)` \|$/gm)];
  expect(rows.length).toBeGreaterThan(40);
  for (const [, text, name] of rows) {
    expect(valueOf(text), name).toEqual(name.split('.').reduce((within, key) => within[key], constants));
  }
});
