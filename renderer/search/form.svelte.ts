import { parseShape, searchProblemSchema, type SearchProblem } from '../../shared/design/search/problem.ts';
import { messageOf } from '../../shared/errors.ts';
import { validate } from '../../shared/validate.ts';

export type SearchKind = 'binary' | 'fourPhase' | 'triads' | 'arrays';

/**
 * What the Search dialog's fields hold. Each family keeps its own length, since the longest searchable lengths differ
 * so much.
 */
class SearchForm {
  family = $state<SearchKind>('binary');
  lengths = $state({ binary: 32, fourPhase: 10, triads: 11 });
  shape = $state('3x3');
  method = $state<SearchProblem['method']>('search');

  readonly hasConstructions = $derived(this.family === 'binary' || this.family === 'triads');

  /** The problem that the fields describe, or why they describe none. */
  readonly reading = $derived.by((): { problem?: SearchProblem; fault?: string } => {
    const { family, lengths } = this;
    const method = this.hasConstructions ? this.method : 'search';
    try {
      const sent =
        family === 'binary' || family === 'fourPhase'
          ? { kind: 'pairs', length: lengths[family], phases: family === 'binary' ? 2 : 4 }
          : { kind: 'triads', shape: family === 'arrays' ? parseShape(this.shape) : [lengths.triads] };
      return { problem: validate(searchProblemSchema, { ...sent, method }) };
    } catch (error) {
      return { fault: messageOf(error) };
    }
  });

  show(problem: SearchProblem): void {
    this.method = problem.method;
    if (problem.kind === 'pairs') {
      this.family = problem.phases === 2 ? 'binary' : 'fourPhase';
      this.lengths[this.family] = problem.length;
    } else if (problem.shape.length === 1) {
      this.family = 'triads';
      this.lengths.triads = problem.shape[0];
    } else {
      this.family = 'arrays';
      this.shape = problem.shape.join('x');
    }
  }
}

export const searchForm = new SearchForm();
