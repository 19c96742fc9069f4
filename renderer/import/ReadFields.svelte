<!-- @component The command line's reading flags, for what the offered readings leave out. -->
<script lang="ts">
  import { readOptionsSchema, type ReadOptions } from '../../shared/io/import/options.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';

  let { options = $bindable() }: { options: ReadOptions } = $props();
  const set = (change: ReadOptions): ReadOptions => (options = { ...options, ...change });

  const AUTOMATIC = 'automatic';
  const CHOICES = [
    ['layout', 'Layout', { rows: 'rows', columns: 'columns', 'iq-rows': 'I/Q rows', 'iq-columns': 'I/Q columns' }],
    [
      'values',
      'Values',
      {
        chips: 'chips',
        digits: 'phase digits',
        bits: 'bits',
        runs: 'run lengths',
        degrees: 'degrees',
        radians: 'radians',
        turns: 'turns',
        pi: 'units of π',
      },
    ],
    ['decimal', 'Decimal sign', { point: 'point', comma: 'comma' }],
    ['words', '1021 1101 is', { numbers: 'two numbers', digits: 'two sequences', joined: 'one sequence' }],
    ['radix', 'Base of words', { hex: 'hexadecimal', octal: 'octal' }],
    ['extract', 'From a train', { samples: 'every sample', pulses: 'its pulses' }],
    [
      'packing',
      'An FPGA word is',
      {
        iq: 'I then Q',
        qi: 'Q then I',
        signed: 'signed',
        unsigned: 'unsigned',
        bits: 'a bit a chip',
        alternating: 'I or Q in turn',
      },
    ],
  ] as const;
  const COUNTS = [
    ['phases', 'Phases'],
    ['sequenceLength', 'Chips a sequence'],
    ['samplesPerChip', 'Samples a chip'],
    ['interleaved', 'Raw channels'],
    ['wordBits', 'Bits an FPGA word'],
  ] as const;
  const TEXTS = [
    ['variable', 'Variables'],
    ['row', 'Rows'],
    ['column', 'Columns'],
    ['pick', 'Keep sequences'],
    ['sheet', 'Sheet'],
    ['sampleType', 'Raw sample type'],
    ['encoding', 'Encoding'],
  ] as const;
</script>

<details>
  <summary>Reading options</summary>
  <div class="fields">
    {#each CHOICES as [key, label, choices] (key)}
      <Select
        {label}
        value={options[key] ?? AUTOMATIC}
        options={Object.entries({ [AUTOMATIC]: AUTOMATIC, ...choices })}
        onchange={(value) => set({ [key]: value === AUTOMATIC ? undefined : value })}
      />
    {/each}
    {#each COUNTS as [key, label] (key)}
      <Field
        {label}
        kind="count"
        whenEmpty={AUTOMATIC}
        check={readOptionsSchema.shape[key]}
        value={options[key]}
        onchange={(value) => set({ [key]: value })}
      />
    {/each}
    {#each TEXTS as [key, label] (key)}
      <label class="field">
        <span>{label}</span>
        <input
          value={options[key] ?? ''}
          placeholder={AUTOMATIC}
          spellcheck="false"
          onchange={(event) => set({ [key]: event.currentTarget.value.trim() || undefined })}
        />
      </label>
    {/each}
  </div>
</details>

<style>
  .fields {
    max-height: min(250px, 35vh);
    margin-top: 8px;
    padding: 2px;
    overflow-y: auto;
  }
</style>
