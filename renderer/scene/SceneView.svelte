<!-- @component What the radar would see of some targets and clutter, with each compared waveform. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { profileCurve, scaled, type HeatMapData, type Series } from '../../shared/analysis/plot-data.ts';
  import { sceneFor } from '../../shared/analysis/scene/presets.ts';
  import { targetSchema } from '../../shared/analysis/scene/scene.ts';
  import type { SceneResult } from '../../shared/analysis/scene/simulate.ts';
  import { toDb } from '../../shared/dsp/decibels.ts';
  import type { Interval } from '../../shared/dsp/interval.ts';
  import { formatQuantity, unitFor } from '../../shared/format.ts';
  import { dopplerUnits } from '../../shared/io/numbers/other-units.ts';
  import { LIMITS } from '../../shared/limits.ts';
  import { maskedTargetRanges, maskedTargetStaging } from '../../shared/papers/masked-target.ts';
  import { thetaToSpeed } from '../../shared/waveform/radar.ts';
  import { drawnRange } from '../../shared/waveform/requirements.ts';
  import ChannelSwitch from '../comparison/ChannelSwitch.svelte';
  import MapRow from '../comparison/MapRow.svelte';
  import WaveformButton from '../comparison/WaveformButton.svelte';
  import { stoppableLab } from '../examples/run.svelte.ts';
  import { staged } from '../examples/stage.ts';
  import HeatMap, { type Point } from '../plots/HeatMap.svelte';
  import LinePlot from '../plots/LinePlot.svelte';
  import { readoutAt } from '../plots/heat.ts';
  import { printed } from '../plots/printed.ts';
  import { JobRunner, type JobSteps } from '../state/job-runner.svelte.ts';
  import { notices } from '../state/notices.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { replyOf } from '../state/replies.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import Recoveries from './Recoveries.svelte';
  import SaveRecording from './SaveRecording.svelte';
  import TargetsDialog from './TargetsDialog.svelte';
  import { rangeWarnings } from './ranges.ts';
  import { aliasWarnings, bankSpeeds, motionWarnings, unservedWarnings } from './speeds.ts';

  type Picture = NonNullable<SceneResult['picture']>;
  const SCALE_LABEL = 'dB re a 0 dB target';

  const { radar, view, waveforms } = $derived(workbench);
  const maxSpeed = $derived(workbench.project.requirements?.maxSpeed);
  const scene = $derived(sceneFor(workbench.scene, radar, maxSpeed));
  const { targets, clutter = [] } = $derived(scene);
  const echoes = $derived([...targets, ...clutter]);
  const runner = new JobRunner({ onerror: (error) => notices.fail(error) });
  let editing = $state(false);
  let picked = $state<number>();
  let tunedSpeed = $state<number>();
  /** The range of the last click on a map, in m. */
  let pinned = $state<number>();
  let hovered = $state.raw<Point>();
  /** m and m/s */
  let zoom = $state.raw<{ ranges?: Interval; speeds?: Interval }>({});
  let size = $state.raw<number[]>();

  /** The weakest target is the one worth looking for. */
  const targetIndex = $derived(
    picked !== undefined && picked < targets.length
      ? picked
      : targets.reduce((weakest, { level }, t) => (level < targets[weakest].level ? t : weakest), 0),
  );
  const target = $derived(targets.at(targetIndex));
  const speed = $derived(tunedSpeed ?? (target ?? clutter.at(0))?.speed ?? 0);
  const speeds = $derived(zoom.speeds ?? bankSpeeds(waveforms, echoes, radar));

  const scenes = new Query('scenes', () => {
    if (!size) return undefined;
    const [columns, rows] = size.map((cells) => Math.min(LIMITS.mapSide, Math.ceil(cells)));
    return {
      ...workbench.comparison(),
      scene,
      view: { channel: view.channel, speed, columns, rows, ranges: zoom.ranges, speeds },
    };
  });

  const distance = $derived(unitFor(Math.max(0, ...echoes.map(({ range }) => range)), 'distance'));
  const rangeLabel = $derived(`Range (${distance.symbol})`);
  const top = $derived(10 * Math.ceil(Math.max(-290, ...echoes.map(({ level }) => level)) / 10));
  const scale = $derived<Interval>([top + view.floorDb, top]);
  const cursor = $derived<Point | undefined>(
    hovered ?? (pinned === undefined ? undefined : [pinned / distance.size, speed]),
  );
  const legend = $derived(`dot: the true target${scene.noise === null ? '' : '; grey: noise'}`);

  const shown = $derived(
    waveforms.map((waveform, i) => {
      const reply = scenes.value?.[i];
      const picture = reply?.ok ? reply.value.picture : undefined;
      const message = reply?.ok ? `A single-channel train has no ${view.channel}.` : reply?.message;
      return { waveform, picture, heat: picture && heatOf(picture.map), message };
    }),
  );

  const recoveries = $derived(
    replyOf(
      scenes,
      waveforms.findIndex(({ id }) => id === workbench.selected?.id),
    ).value?.recoveries,
  );
  const warnings = $derived([
    ...aliasWarnings(echoes, radar),
    ...rangeWarnings(scene, radar, recoveries),
    ...motionWarnings(waveforms, echoes, radar),
    ...unservedWarnings(waveforms, targets, scenes.value),
  ]);
  /** A fault that every waveform shares is said once. */
  const refusal = $derived.by(() => {
    const messages = new Set(scenes.value?.map((reply) => (reply.ok ? undefined : reply.message)));
    return messages.size === 1 ? [...messages][0] : scenes.error;
  });
  const filterWords = $derived(
    `${scenes.value?.some((reply) => reply.ok && reply.value.served) ? 'nearest' : 'at'} ${formatQuantity(speed, 'speed')}`,
  );
  const profiles = $derived(
    shown.flatMap(({ waveform: { name, colour }, picture }): Series[] => {
      return picture ? [{ label: name, colour, ...profileCurve(picture, distance.size) }] : [];
    }),
  );

  /** Where the target looked at should stand, and the noise that theory gives the selected waveform. */
  const references = $derived.by((): Series[] => {
    const { picture } = shown.find(({ waveform }) => waveform.id === workbench.selected?.id) ?? {};
    if (!picture || !target) return [];
    const { name, range, level, scattering } = target;
    const y = [level + toDb(Math.hypot(...scattering[view.channel]))];
    const noise = { label: 'Noise', x: scaled(picture.range, 1 / distance.size), y: [picture.noise, picture.noise] };
    return [
      {
        label: `${name}, true`,
        points: 'only',
        x: [(recoveries?.at(targetIndex)?.appearsAt ?? range) / distance.size],
        y,
      },
      ...(scene.noise === null ? [] : [noise]),
    ];
  });

  // A zoom or a speed that suited one radar's targets shows nothing of another's.
  $effect.pre(() => {
    void radar;
    untrack(() => lookAt(picked));
  });

  function heatOf({ columns, rows, levels, range, doppler }: Picture['map']): HeatMapData {
    const [x, y] = [scaled(range, 1 / distance.size), scaled(doppler, thetaToSpeed(1, radar))];
    return { columns, rows, levels, x, y, xLabel: rangeLabel, yLabel: 'Closing speed (m/s)' };
  }

  function lookAt(next?: number, ranges?: Interval, speeds?: Interval): void {
    [picked, pinned, tunedSpeed, zoom] = [next, undefined, undefined, { ranges, speeds }];
  }

  async function showExample(steps: JobSteps): Promise<void> {
    const example = await maskedTargetStaging(stoppableLab(steps));
    workbench.edit(staged(workbench.project, example));
    lookAt(undefined, maskedTargetRanges(radar), scaled(drawnRange(workbench.view.doppler), thetaToSpeed(1, radar)));
    notices.tell('The example took the place of your comparison and scene. Undo brings them back.');
  }
</script>

<div class="toolbar">
  <ChannelSwitch />
  <div class="look">
    <Select
      inline
      label="Look at"
      value={targetIndex}
      options={targets.map(({ name }, t) => [t, name] as const)}
      onchange={lookAt}
    />
  </div>
  <Field
    --width="84px"
    inline
    label="Filter at"
    kind="speed"
    units={dopplerUnits(radar, 'speed')}
    digits={4}
    whenEmpty="its speed"
    check={targetSchema.shape.speed}
    bind:value={tunedSpeed}
  />
  <div class="row grow buttons">
    {#if zoom.ranges}<button onclick={() => (zoom = {})}>Show all</button>{/if}
    <button onclick={() => (editing = true)}>Targets…</button>
    <SaveRecording {scene} />
    <button aria-busy={runner.busy} onclick={() => runner.run(showExample)}>
      {runner.busy ? 'Designing…' : 'Example'}
    </button>
  </div>
</div>

{#each warnings as warning, i (i)}<p class="note warning" role="status">{warning}</p>{/each}

{#if refusal}
  <p class="note error" role="alert">{refusal}</p>
{:else}
  <div class="maps">
    <MapRow label="Range-Doppler maps" busy={scenes.pending || !size} {scale} scaleLabel={SCALE_LABEL}>
      {#snippet map(waveform, i)}
        {@const { heat, message } = shown[i]}
        <HeatMap
          title="{waveform.name}, {view.channel} range-Doppler map"
          {heat}
          {message}
          {scale}
          scaleLabel={SCALE_LABEL}
          yAxis={i === 0}
          {cursor}
          printed={printed(
            scenes,
            i,
            (dots, input) => ({ view: input.view && { ...input.view, ...dots } }),
            (result) => result.picture && heatOf(result.picture.map),
          )}
          readout={heat && cursor && readoutAt(heat, cursor)}
          onresize={i ? undefined : (...room) => (size = room)}
          onhover={(point) => (hovered = point)}
          onpick={([x, y]) => ([pinned, tunedSpeed] = [x * distance.size, y])}
          onzoom={(box) => (zoom = box ? { ranges: scaled(box.x, distance.size), speeds: box.y } : {})}
        >
          {#snippet heading()}<WaveformButton {waveform} stacked />{/snippet}
        </HeatMap>
      {/snippet}
    </MapRow>
  </div>

  <div class="profile">
    <LinePlot
      title="{view.channel} range profile, in the filter {filterWords} ({legend})"
      series={[...profiles, ...references]}
      xLabel={rangeLabel}
      yLabel="Level (dB)"
      xRange={zoom.ranges && scaled(zoom.ranges, 1 / distance.size)}
      yRange={scale}
      marker={cursor?.[0]}
      onzoom={(range) => (zoom = range ? { ...zoom, ranges: scaled(range, distance.size) } : {})}
    />
  </div>

  {#if target}<Recoveries {target} index={targetIndex} replies={scenes.value} />{/if}
{/if}
{#if editing}<TargetsDialog onclose={() => (editing = false)} />{/if}

<style>
  .look :global(select) {
    max-width: 110px;
  }

  .buttons {
    justify-content: flex-end;
    min-width: max-content;
  }

  .maps {
    flex: 6 1 0;
    min-height: 190px;
  }

  .profile {
    flex: 5 1 0;
    min-height: 150px;
  }
</style>
