<!-- @component A classic family's parameters. It changes `request` in place. -->
<script lang="ts">
  import { chirpSize } from '../../shared/codes/families/chirp-size.ts';
  import { FAMILIES, FAMILY_NAMES, type FamilyName } from '../../shared/codes/families/index.ts';
  import { familyRequestSchema, type FamilyRequest } from '../../shared/codes/families/request.ts';
  import { DEFAULT_OVERSAMPLING } from '../../shared/codes/families/sampled.ts';
  import { WINDOW_DEFAULTS, WINDOW_NAMES, WINDOWS, windowSchema } from '../../shared/dsp/windows/index.ts';
  import { lengthUnits } from '../../shared/io/numbers/other-units.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import { startingRequest, type ClassicRequest } from './classic.ts';

  let { request = $bindable() }: { request: ClassicRequest } = $props();

  const FAMILY_OPTIONS = FAMILY_NAMES.map((name) => [name, FAMILIES[name].title] as const);
  const SPECTRA = WINDOW_NAMES.map((name) => [name, WINDOWS[name].title] as const);
  const SWEEPS = [
    ['up', 'Up'],
    ['down', 'Down'],
    ['both', 'Up and down, for V and H'],
  ] as const;
  const LENGTHS: Partial<Record<FamilyName, string>> = { pulse: 'Samples', costas: 'Hops' };
  const NUMBERS = {
    length: { label: 'Length', kind: 'count' },
    timeBandwidth: { label: 'Time-bandwidth product' },
    fractionalBandwidth: { label: 'Bandwidth over carrier', digits: 6 },
    oversampling: { label: 'Samples in 1 / bandwidth', whenEmpty: String(DEFAULT_OVERSAMPLING) },
    taper: { label: 'Tapered edge, 0 to 0.5', whenEmpty: 'none' },
    root: { label: 'Root', kind: 'count', whenEmpty: '1' },
    inner: { label: 'Inner length', kind: 'count', whenEmpty: 'the longest' },
    index: { label: 'Index', kind: 'count', whenEmpty: '0' },
    size: { label: 'Sequences', kind: 'count', whenEmpty: '1' },
    shift: { label: 'Shift', kind: 'count', whenEmpty: '0' },
  } as const;
  const SHAPES = {
    attenuationDb: { label: 'Sidelobes down by', kind: 'decibels' },
    nbar: { label: 'n-bar', kind: 'count' },
    beta: { label: 'Beta' },
  } as const;

  const set = (change: Partial<Omit<FamilyRequest, 'family'>>): unknown => (request = { ...request, ...change });
  /** Until a chirp is given a bandwidth, it has the radar's. */
  const bandwidth = $derived(request.bandwidth ?? workbench.radar.chipRate);
  const pulseWidth = $derived((request.timeBandwidth ?? 1) / bandwidth);
  const productOf = (width: number, band: number): number | undefined =>
    chirpSize({ pulseWidth: width, bandwidth: band }).timeBandwidth;

  function resize(width: number, band: number): void {
    const fractionalBandwidth = request.fractionalBandwidth && request.fractionalBandwidth * (band / bandwidth);
    set({ timeBandwidth: productOf(width, band), bandwidth: band, fractionalBandwidth });
  }

  const spectrum = $derived(request.spectrum ?? { name: 'taylor' as const });
</script>

<Select
  label="Family"
  options={FAMILY_OPTIONS}
  value={request.family}
  onchange={(name) => (request = startingRequest(name, workbench.radar))}
/>
{#each FAMILIES[request.family].takes as key (`${request.family} ${key}`)}
  {#if key === 'sweep'}
    <Select label="Sweep" options={SWEEPS} value={request.sweep ?? 'up'} onchange={(sweep) => set({ sweep })} />
  {:else if key === 'pulseWidth'}
    <Field
      label="Pulse width"
      kind="time"
      value={pulseWidth}
      check={(width) => productOf(width, bandwidth)}
      onchange={(width) => resize(width, bandwidth)}
    />
  {:else if key === 'bandwidth'}
    <Field
      label="Swept bandwidth"
      kind="frequency"
      value={bandwidth}
      check={(band) => productOf(pulseWidth, band)}
      onchange={(band) => resize(pulseWidth, band)}
    />
  {:else if key === 'spectrum'}
    <Select label="Spectrum" options={SPECTRA} value={spectrum.name} onchange={(name) => set({ spectrum: { name } })} />
    {#each WINDOWS[spectrum.name].takes as part (part)}
      <Field
        {...SHAPES[part]}
        value={spectrum[part] ?? WINDOW_DEFAULTS[part]}
        check={windowSchema.shape[part]}
        onchange={(value) => set({ spectrum: { ...spectrum, [part]: value } })}
      />
    {/each}
  {:else if key !== 'carrier'}
    <Field
      {...NUMBERS[key]}
      label={(key === 'length' && LENGTHS[request.family]) || NUMBERS[key].label}
      units={key === 'length' && !LENGTHS[request.family] ? lengthUnits(workbench.radar) : undefined}
      value={request[key]}
      check={familyRequestSchema.shape[key]}
      onchange={(value) => set({ [key]: value })}
    />
  {/if}
{/each}
