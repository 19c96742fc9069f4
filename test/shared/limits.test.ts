import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RANGE_LEVELS } from '../../shared/analysis/capture/levels.ts';
import { CAPTURE_LIMITS } from '../../shared/analysis/capture/limits.ts';
import { MASK_LIMITS } from '../../shared/analysis/emission-mask.ts';
import { BUDGET_LIMITS } from '../../shared/analysis/error-budget/request.ts';
import { PROCESS_LIMITS } from '../../shared/analysis/process/limits.ts';
import { PULSE_LIMITS } from '../../shared/analysis/pulse/limits.ts';
import { SCENE_LIMITS } from '../../shared/analysis/scene/scene.ts';
import { SPECTRUM_LIMITS } from '../../shared/analysis/sent-spectrum.ts';
import { PAIR_LIMITS } from '../../shared/codes/pairs/limits.ts';
import { SAMPLING_LIMITS } from '../../shared/codes/sampling.ts';
import * as triads from '../../shared/codes/triads/limits.ts';
import { MAX_LISTED_ROWS } from '../../shared/contract/search.ts';
import { FM_LIMITS } from '../../shared/design/fm/request.ts';
import { OPTIMIZE_LIMITS } from '../../shared/design/optimize/request.ts';
import { RECOMMEND_LIMITS } from '../../shared/design/recommend/request.ts';
import { MAX_SHARDS } from '../../shared/design/search/units.ts';
import { TRAIN_LIMITS } from '../../shared/design/train/request.ts';
import { MANIFEST_LIMITS } from '../../shared/io/capture/manifest.ts';
import { EXPORT_LIMITS } from '../../shared/io/export/limits.ts';
import { IMPORT_LIMITS } from '../../shared/io/import/limits.ts';
import { PROJECT_LIMITS } from '../../shared/io/project/format.ts';
import { MAX_SEARCH_FILE_BYTES } from '../../shared/io/search-file.ts';
import { LIMITS } from '../../shared/limits.ts';
import { AMPLIFIER_LIMITS } from '../../shared/waveform/amplifier.ts';
import { MODEL_LIMITS } from '../../shared/waveform/model.ts';
import { STAGGER_LIMITS } from '../../shared/waveform/radar.ts';
import { RECEIVER_LIMITS } from '../../shared/waveform/receiver-spec.ts';
import { TAP_LIMITS } from '../../shared/waveform/rounded-taps.ts';
import { SCHEDULE_LIMITS } from '../../shared/waveform/schedule/spec.ts';
import { ROLL_OFF } from '../../shared/waveform/transmitter/chip-shape.ts';

const constants = {
  ...{ FM_LIMITS, PROCESS_LIMITS, STAGGER_LIMITS },
  ...{ MASK_LIMITS, SPECTRUM_LIMITS },
  ...{ RANGE_LEVELS, CAPTURE_LIMITS, BUDGET_LIMITS, PULSE_LIMITS, SAMPLING_LIMITS, RECOMMEND_LIMITS },
  ...{ AMPLIFIER_LIMITS, TRAIN_LIMITS, MANIFEST_LIMITS, RECEIVER_LIMITS, TAP_LIMITS, ROLL_OFF },
  ...{ LIMITS, SCHEDULE_LIMITS, MODEL_LIMITS, SCENE_LIMITS, OPTIMIZE_LIMITS, IMPORT_LIMITS, EXPORT_LIMITS },
  ...{ PROJECT_LIMITS, PAIR_LIMITS, MAX_SHARDS, MAX_LISTED_ROWS, MAX_SEARCH_FILE_BYTES, ...triads },
};

function valueOf(text: string): number | number[] {
  if (text.includes(' to ')) return text.replaceAll(',', '').split(' to ').map(Number);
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
