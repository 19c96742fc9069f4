<!-- @component The scene's targets, clutter and noise. Each change takes effect at once. -->
<script lang="ts">
  import { CHANNELS } from '../../shared/analysis/ambiguity/surface.ts';
  import { sceneFor } from '../../shared/analysis/scene/presets.ts';
  import {
    clutterSchema,
    DEFAULT_SCENE,
    SCENE_LIMITS,
    sceneSchema,
    targetSchema,
    type Clutter,
    type Scene,
    type Target,
  } from '../../shared/analysis/scene/scene.ts';
  import { clamp } from '../../shared/dsp/interval.ts';
  import { formatQuantity, significant } from '../../shared/format.ts';
  import { delayUnits, dopplerUnits } from '../../shared/io/numbers/other-units.ts';
  import { LIMITS } from '../../shared/limits.ts';
  import { metresPerChip } from '../../shared/waveform/radar.ts';
  import { unambiguousRange, unambiguousSpeed } from '../../shared/waveform/timing.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import ComplexField from './ComplexField.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const { radar } = $derived(workbench);
  const scene = $derived(sceneFor(workbench.scene, radar, workbench.project.requirements?.maxSpeed));
  const { clutter = [] } = $derived(scene);
  const FIELDS = [
    { key: 'range', label: 'Range', kind: 'distance' },
    { key: 'speed', label: 'Closing speed', kind: 'speed' },
    { key: 'level', label: 'Level', kind: 'decibels' },
  ] as const;

  const CLUTTER_FIELDS = [
    { key: 'range', label: 'From range', kind: 'distance' },
    { key: 'extent', label: 'Extent', kind: 'distance' },
    { key: 'speed', label: 'Mean speed', kind: 'speed' },
    { key: 'spread', label: 'Spread, rms', kind: 'speed' },
    { key: 'level', label: 'Level in a chip', kind: 'decibels' },
  ] as const;

  const units = $derived({
    distance: delayUnits(radar, 'distance'),
    speed: dopplerUnits(radar, 'speed'),
    decibels: {},
  });

  const set = (change: Partial<Scene>): void => workbench.edit({ scene: { ...workbench.scene, ...change } });
  /** Once the user has changed a target, they all stay as they are shown. */
  const setTargets = (targets: Target[]): void => set({ targets, followsRadar: undefined });
  const setTarget = (t: number, change: Partial<Target>): void =>
    setTargets(scene.targets.with(t, { ...scene.targets[t], ...change }));
  const setClutter = (c: number, change: Partial<Clutter>): void =>
    set({ clutter: clutter.with(c, { ...clutter[c], ...change }) });

  /** The default clutter: rain around the first target, moving away. */
  function addClutter(): void {
    const [farthest, fastest] = [unambiguousRange(radar), Math.min(SCENE_LIMITS.speed, unambiguousSpeed(radar))];
    const extent = Math.min(100 * metresPerChip(radar), farthest / 3);
    const range = clamp((scene.targets.at(0)?.range ?? farthest / 5) - extent / 2, 0, 0.99 * farthest - extent);
    const rain = {
      name: clutter.length ? `Clutter ${clutter.length + 1}` : 'Rain',
      ...{ range: significant(range, 3), extent: significant(extent, 3) },
      ...{ speed: significant(-fastest / 15, 1), spread: significant(fastest / 75, 1), level: -50 },
    };
    set({ clutter: [...clutter, rain] });
  }

  function add(): void {
    const last = scene.targets.at(-1);
    const range = last ? last.range + 10 * metresPerChip(radar) : unambiguousRange(radar) / 5;
    const scattering: Target['scattering'] = { VV: [1, 0], VH: [0, 0], HV: [0, 0], HH: [1, 0] };
    const target = { name: `Target ${scene.targets.length + 1}`, speed: 0, level: -20, scattering };
    setTargets([...scene.targets, { ...target, range: Math.min(SCENE_LIMITS.range, significant(range, 4)) }]);
  }
</script>

{#snippet nameField(value: string, onchange: (name: string) => void)}
  <label class="field">
    <span>Name</span>
    <input {value} maxlength={LIMITS.name} onchange={(event) => onchange(event.currentTarget.value)} />
  </label>
{/snippet}

<Dialog title="Targets, clutter and noise" open {onclose} width={940}>
  {#each scene.targets as target, t (t)}
    <div class="target" role="group" aria-label="Target {t + 1}">
      {@render nameField(target.name, (name) => setTarget(t, { name }))}
      {#each FIELDS as { key, ...field } (key)}
        <Field
          {...field}
          units={units[field.kind]}
          digits={6}
          check={targetSchema.shape[key]}
          value={target[key]}
          onchange={(value) => setTarget(t, { [key]: value })}
        />
      {/each}
      {#each CHANNELS as channel (channel)}
        <ComplexField
          label={channel}
          value={target.scattering[channel]}
          onchange={(value) => setTarget(t, { scattering: { ...target.scattering, [channel]: value } })}
        />
      {/each}
      <button
        class="quiet"
        aria-label="Remove target {t + 1}"
        title="Remove"
        onclick={() => setTargets(scene.targets.toSpliced(t, 1))}
      >
        ✕
      </button>
    </div>
  {/each}
  <div class="row">
    <button
      {@attach unavailable(
        scene.targets.length >= SCENE_LIMITS.targets && `A scene holds at most ${SCENE_LIMITS.targets} targets.`,
      )}
      onclick={add}
    >
      Add a target
    </button>
    {#if !scene.followsRadar}
      <button
        title="Puts a lorry and a drone that suit the radar in the place of these targets"
        onclick={() => set({ targets: DEFAULT_SCENE.targets, followsRadar: true })}
      >
        Default targets
      </button>
    {/if}
    <p class="muted">
      The level scales the matrix. VH scatters into V from an incident H. Type 0.5, 1 + 0.3j, or 0.5 @ 30 in degrees.
      {#if scene.followsRadar}These targets follow the radar until you change one.{/if}
    </p>
  </div>
  {#each clutter as patch, c (c)}
    <div class="target clutter" role="group" aria-label="Clutter {c + 1}">
      {@render nameField(patch.name, (name) => setClutter(c, { name }))}
      {#each CLUTTER_FIELDS as { key, ...field } (key)}
        <Field
          {...field}
          units={units[field.kind]}
          digits={6}
          check={clutterSchema.shape[key]}
          value={patch[key]}
          onchange={(value) => setClutter(c, { [key]: value })}
        />
      {/each}
      <Field
        label="Cross-polar"
        kind="decibels"
        whenEmpty="none"
        check={clutterSchema.shape.crossPolar}
        value={patch.crossPolar}
        onchange={(crossPolar) => setClutter(c, { crossPolar })}
      />
      <button
        class="quiet"
        aria-label="Remove clutter {c + 1}"
        title="Remove"
        onclick={() => set({ clutter: clutter.toSpliced(c, 1) })}
      >
        ✕
      </button>
    </div>
  {/each}
  <div class="row">
    <button
      {@attach unavailable(
        clutter.length >= SCENE_LIMITS.clutter && `A scene holds at most ${SCENE_LIMITS.clutter} of these.`,
      )}
      onclick={addClutter}
    >
      Add clutter or rain
    </button>
    <p class="muted">
      Its level is the mean power from one chip of range, {formatQuantity(metresPerChip(radar), 'distance', 3)}, against
      a 0 dB target. Its speeds are normally distributed.
    </p>
  </div>
  <div class="row">
    <Field
      inline
      label="Noise in one chip"
      kind="decibels"
      whenEmpty="none"
      check={sceneSchema.shape.noise.unwrap()}
      value={scene.noise}
      onchange={(noise) => set({ noise: noise ?? null })}
    />
    <Field
      inline
      label="Seed"
      kind="count"
      check={sceneSchema.shape.seed}
      value={scene.seed}
      onchange={(seed) => set({ seed })}
    />
    <p class="muted">Against the echo of a 0 dB target, before any filter.</p>
    <label class="row">
      <input
        type="checkbox"
        checked={scene.eclipsing ?? false}
        onchange={(event) => set({ eclipsing: event.currentTarget.checked })}
      />
      The receiver is off during each pulse
    </label>
  </div>
  {#snippet footer()}<button class="primary" onclick={onclose}>Done</button>{/snippet}
</Dialog>

<style>
  .target {
    display: grid;
    grid-template-columns: minmax(0, 1.3fr) repeat(7, minmax(0, 1fr)) auto;
    gap: 2px 8px;
  }

  .clutter {
    grid-template-columns: minmax(0, 1.1fr) repeat(6, minmax(0, 1fr)) auto;
  }

  .row button {
    flex: none;
  }

  /* Labels, inputs and faults each get a row, so that a fault has the whole width. */
  .target :global(.field) {
    display: contents;
  }

  .target :global(.field > :first-child) {
    grid-row: 1;
  }

  .target :global(:is(input, button)) {
    grid-row: 2;
    min-width: 0;
  }

  .target :global(.error) {
    grid-column: 1 / -1;
  }

  p {
    font-size: 12px;
  }
</style>
