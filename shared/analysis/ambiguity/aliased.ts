// Doppler of any size. The echo's series holds over one period of Doppler, so each fold has a response of its own.
import { foldOf } from '../../waveform/doppler.ts';
import { levelsByKey, runsOf } from './runs.ts';
import type { DelaySpan, LevelsAt, Response, Sampler } from './surface.ts';

type ResponseIn = (fold: number) => Response;

/** A row of cells may straddle two folds, and then holds the larger of its parts. */
function cellsAcross(responseIn: ResponseIn, all: Float64Array, columns: DelaySpan[], perRow: number): Float64Array {
  const cells = new Float64Array((all.length / perRow) * columns.length);
  for (const { key, from, thetas } of runsOf(all, foldOf)) {
    for (let done = 0; done < thetas.length;) {
      const [left, inRow] = [thetas.length - done, perRow - ((from + done) % perRow)];
      const count = inRow === perRow && left >= perRow ? left - (left % perRow) : Math.min(left, inRow);
      const part = responseIn(key)
        .at(thetas.subarray(done, done + count))
        .cells(columns, Math.min(count, perRow));
      const first = Math.floor((from + done) / perRow) * columns.length;
      part.forEach((level, i) => (cells[first + i] = Math.max(cells[first + i], level)));
      done += count;
    }
  }
  return cells;
}

export function aliasedResponse(responseIn: ResponseIn): Response {
  function at(thetas: Float64Array): Sampler {
    const runs = runsOf(thetas, foldOf);
    if (runs.length === 1) return responseIn(runs[0].key).at(thetas);
    return {
      row: (i) => at(thetas.subarray(i, i + 1)).row(0),
      peaks: (spans) => levelsByKey(foldOf, (fold) => (part) => responseIn(fold).at(part).peaks(spans))(thetas),
      cells: (columns, perRow) => cellsAcross(responseIn, thetas, columns, perRow),
    };
  }
  function normsOver(spans: DelaySpan[]): LevelsAt {
    const known = new WeakMap<Response, LevelsAt>();
    return levelsByKey(foldOf, (fold) => {
      const response = responseIn(fold);
      if (!known.has(response)) known.set(response, response.normsOver(spans));
      return known.get(response) as LevelsAt;
    });
  }
  return { at, normsOver };
}
