// A parsed JSON document: a code file, or any other that holds arrays of numbers.
import { codeFilterSchema, type CodeFilter } from '../../../codes/code-filter.ts';
import { recipeSchema } from '../../../codes/code.ts';
import { samplingSchema } from '../../../codes/sampling.ts';
import { InputError } from '../../../errors.ts';
import { CODE_FORMAT } from '../../code-json.ts';
import { quoted } from '../../quote.ts';
import type { Contents } from '../contents.ts';
import { arrayOf, isObject, variablesIn } from './nested.ts';

/** A code's own filter. In what `optimize fm --json` prints, its taps stand beside it. Another program's "filter" is passed over. */
function filterOf(filter: unknown, beside: unknown): CodeFilter | undefined {
  if (!isObject(filter) || !('mainLobe' in filter)) return undefined;
  const taps = filter.taps ?? beside;
  const plane = (values: unknown): Float64Array | undefined =>
    Array.isArray(values) ? Float64Array.from(values, (value) => (typeof value === 'number' ? value : NaN)) : undefined;
  const read = codeFilterSchema.safeParse({
    ...filter,
    taps: isObject(taps) && { re: plane(taps.re), im: plane(taps.im) },
  });
  if (!read.success) throw new InputError(`Its "filter" is not valid. ${read.error.issues[0].message}`);
  return read.data;
}

export function readDocument(document: unknown): Contents {
  if (!isObject(document)) return { variables: variablesIn('', document), notes: [], prose: '' };
  const fields = new Map(Object.entries(document).map(([key, value]) => [key.trim().toLowerCase(), value]));
  const [format, version, name] = ['format', 'version', 'name'].map((key) => fields.get(key));
  if (format === CODE_FORMAT.format) {
    if (!(Number(version) >= 1)) throw new InputError('It is a code file with no valid version, so it is damaged.');
    if (Number(version) > CODE_FORMAT.version) {
      throw new InputError(
        `It is a version ${Number(version)} code file, and this Sidelobe reads up to version ${CODE_FORMAT.version}. Update Sidelobe.`,
      );
    }
  } else if (format === 'sidelobe-search') {
    throw new InputError(
      "It is a search's list. Open it with Search > Open list, or take a code from it with: sidelobe best FILE --out code.json.",
    );
  } else if (typeof format === 'string' && format.startsWith('sidelobe-') && !fields.has('sequences')) {
    throw new InputError(`It is a ${quoted(format)} file, not a code file.`);
  }
  if (fields.has('global') && fields.has('captures')) {
    throw new InputError('It is SigMF metadata. Name it NAME.sigmf-meta, beside its NAME.sigmf-data.');
  }
  if (fields.has('$schema') && fields.has('properties')) {
    throw new InputError('It is a JSON Schema, which describes files and holds no code.');
  }
  if (!fields.has('sequences')) {
    const prose = [...fields].map(([key, value]) =>
      ['string', 'number'].includes(typeof value) ? `${key}: ${String(value)}` : '',
    );
    return { variables: variablesIn('', document), notes: [], prose: prose.join('\n').slice(0, 4096) };
  }
  const sequences = arrayOf('sequences', fields.get('sequences'));
  if (!sequences) throw new InputError('Its "sequences" should be a list such as [{"re": [1, 1], "im": [0, 0]}].');
  const sampling = samplingSchema.nullish().safeParse(fields.get('sampling'));
  if (!sampling.success) throw new InputError(`Its "sampling" is not valid. ${sampling.error.issues[0].message}`);
  return {
    variables: [{ ...sequences, name: '', along: 'rows' }],
    notes: [],
    origin: {
      name: typeof name === 'string' ? name : undefined,
      recipe: recipeSchema.safeParse(fields.get('recipe')).data,
      sampling: sampling.data ?? undefined,
      filter: filterOf(fields.get('filter'), fields.get('taps')),
    },
  };
}
