import { version } from '../../package.json';
import type { Channel } from '../../shared/analysis/ambiguity/surface.ts';
import { scaleLabel, valueText } from '../../shared/analysis/axes.ts';
import { wideRangeNote } from '../../shared/analysis/bank-figures.ts';
import { summaryRows } from '../../shared/codes/describe.ts';
import type { Figures } from '../../shared/contract/analysis.ts';
import type { Reply } from '../../shared/contract/define.ts';
import { formatNumber, formatQuantity } from '../../shared/format.ts';
import type { Model } from '../../shared/waveform/model.ts';
import { receiverName } from '../../shared/waveform/receiver-spec.ts';
import { buildSchedule } from '../../shared/waveform/schedule/build.ts';
import { slotName, type Slot } from '../../shared/waveform/schedule/schedule.ts';
import { motionNotes } from '../../shared/analysis/target-motion.ts';
import { priText } from '../../shared/io/numbers/pri-list.ts';
import { mediumOf, waveSpeedOf } from '../../shared/waveform/radar.ts';
import { recipeRows } from '../codes/recipe.ts';
import { summaryOf } from '../codes/summaries.ts';
import { aliasLossText, BANK_COLUMNS, FIGURE_COLUMNS, idealLevel } from '../comparison/figure-columns.ts';
import { focus } from '../comparison/focus.svelte.ts';
import { delayLines, worstLines } from '../comparison/lines.ts';
import { call, saveText } from '../host/host.ts';
import { PRINT_DOTS, printHeat } from '../plots/heat.ts';
import { printLines } from '../plots/line-chart.ts';
import { assumptionsText, designText, hardwareText, staleText } from '../receiver/describe.ts';
import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
import { GLOSSARY } from '../ui/glossary.ts';
import { element, page, picture, table } from './markup.ts';

function parameterRows(): string[][] {
  const { radar, view, model } = workbench;
  return [
    ['Carrier', formatQuantity(radar.carrier, 'frequency', 10)],
    ['Wave speed', `${formatQuantity(waveSpeedOf(radar), 'speed', 10)} (${mediumOf(radar) ?? 'as given'})`],
    ['PRI', priText(radar, 10)],
    ...(radar.recovery ? [['Recovery time', formatQuantity(radar.recovery, 'time', 10)]] : []),
    ['Chip rate', formatQuantity(radar.chipRate, 'frequency', 10)],
    ['Sample rate', formatQuantity(radar.sampleRate, 'frequency', 10)],
    ['Ideal model', 'Doppler turns the phase only between pulses, and nothing is quantised'],
    ['Physical model', `Doppler within the pulse, ${model.oversampling} samples a chip, ${hardwareText(model)}`],
    ['Zone', focus.zoneText],
    [focus.axes.doppler.name, view.doppler.map((theta) => valueText(theta, focus.axes.doppler)).join(' to ')],
  ];
}

async function channelPictures(channel: Channel): Promise<HTMLElement[]> {
  const request = { ...focus.comparison(), channel };
  const { doppler } = focus.cursor;
  const window = focus.window(PRINT_DOTS.columns, PRINT_DOTS.rows, PRINT_DOTS.rows);
  const worst = { ...request, zone: focus.zone, doppler: focus.doppler };
  const [maps, delayCuts, worstCuts] = await Promise.all([
    call('maps', { ...request, channels: [channel], window }),
    call('delayCuts', { ...request, doppler }),
    call('worstCuts', worst),
  ]);
  const mapPictures = maps.flatMap((reply, i) => {
    const title = `${workbench.waveforms[i].name}, ${channel}${focus.filterText(workbench.waveforms[i])}`;
    const map = reply.ok && reply.value[0];
    return map ? [picture(printHeat(title, focus.heat(map), focus.scale, scaleLabel(channel)), title)] : [];
  });
  const cuts = [delayLines(channel, doppler, delayCuts), worstLines(worst, worstCuts)];
  const cutPictures = cuts.map((lines) => picture(printLines(lines), lines.title));
  if (mapPictures.length === 0) return [];
  return [
    element('h2', `${channel} ambiguity in the ${workbench.model.kind} model`),
    element('div', ...mapPictures),
    element('div', ...cutPictures),
  ];
}

async function waveformSection(waveform: ComparedWaveform): Promise<HTMLElement> {
  const { name, code, schedule: spec, receiver, chipRate = workbench.radar.chipRate } = waveform;
  const count = code.sequences.length;
  const { v, h, weights, centre } = buildSchedule(spec, count);
  const names = (slots: Slot[]): string => slots.map((slot) => slotName(slot, count)).join(' ');
  const rows = [
    ...summaryRows(await summaryOf(code.sequences, code.sampling)),
    ...recipeRows(code.recipe, true).map(([key, value]) => [`Recipe: ${key}`, value]),
    ['Chip rate', formatQuantity(chipRate, 'frequency', 10)],
    ['Pulses', String(v.length)],
    ['V sends', names(v)],
    ...(h ? [['H sends', names(h)]] : []),
    ...(receiver?.kind === 'designed'
      ? [['Receiver', designText(waveform, receiver)]]
      : [
          ['Receiver', receiverName(receiver)],
          ['Receive weights', weights.every((q) => q === 1) ? 'all 1' : weights.join(' ')],
          ['Receiver tuned to', `${formatNumber(centre, 17)} rad/pulse`],
        ]),
  ];
  return element('section', element('h3', name), table(rows));
}

function figuresIn(kind: Model['kind']): Promise<Reply<Figures>[]> {
  const { model, view } = workbench;
  return call('figures', {
    ...workbench.comparison(),
    model: { ...model, kind },
    zone: focus.zone,
    doppler: view.doppler,
  });
}

function figureTable(figures: Reply<Figures>[]): HTMLElement {
  const rows = figures.map((reply, i) => [
    workbench.waveforms[i].name,
    ...(reply.ok ? FIGURE_COLUMNS.map((column) => column.text(reply.value)) : [reply.message]),
  ]);
  return table(rows, ['Waveform', ...FIGURE_COLUMNS.map(({ title }) => title)]);
}

/** The levels in the bank beside the ideal one, with what they mean and what the reader must know of them. */
async function planningSection(ideal: Reply<Figures>[]): Promise<HTMLElement> {
  const { waveforms, model, view } = workbench;
  const request = { ...workbench.comparison(), zone: focus.zone, doppler: view.doppler };
  const banks = await call('bankFigures', {
    ...request,
    model: { ...model, kind: 'physical' },
    tolerances: workbench.project.errorBudget,
  });
  const rows = banks.map((bank, i) => [
    waveforms[i].name,
    idealLevel(waveforms[i], ideal[i]),
    ...(bank.ok ? BANK_COLUMNS.map((column) => column.text(bank.value)) : [bank.message]),
  ]);
  const columns = [{ title: 'Ideal level', term: 'ideal level' } as const, ...BANK_COLUMNS];
  const notes = [
    `In the physical model, with ${assumptionsText()}.`,
    ...waveforms.map((waveform) => staleText(waveform) && `${waveform.name}: ${staleText(waveform)}`),
    ...banks.map((bank, i) => {
      const loss = bank.ok ? aliasLossText(bank.value) : undefined;
      return loss && `${waveforms[i].name}: ${loss}`;
    }),
    ...motionNotes(waveforms, workbench.radar, view.doppler),
    wideRangeNote(view.doppler, Math.max(...waveforms.map(({ code }) => code.sequences.length))),
  ];
  return element(
    'section',
    element('h2', 'Levels in the bank of Doppler filters'),
    table(rows, ['Waveform', ...columns.map(({ title }) => title)]),
    ...notes.flatMap((note) => (note ? [element('p', note)] : [])),
    element('ul', ...columns.map(({ title, term }) => element('li', element('b', `${title}. `), GLOSSARY[term]))),
  );
}

/** Saves the comparison as one HTML file that needs nothing else. */
export async function saveReport(): Promise<void> {
  const { waveforms } = workbench;
  const [figures, physical, coPolar, crossPolar] = await Promise.all([
    figuresIn('ideal'),
    figuresIn('physical'),
    channelPictures('VV'),
    channelPictures('VH'),
  ]);
  const html = page(
    'Waveform comparison',
    element(
      'p',
      `Sidelobe ${version}, ${new Date().toISOString().slice(0, 10)}. Levels are 20 log₁₀ of a magnitude over the VV peak.`,
    ),
    element('h2', 'Parameters'),
    table(parameterRows()),
    await planningSection(figures),
    element('h2', 'Figures in the ideal model, in the middle filter'),
    figureTable(figures),
    element('h2', 'Figures in the physical model, in the middle filter'),
    figureTable(physical),
    ...coPolar,
    ...crossPolar,
    element('h2', 'Codes, recipes and schedules'),
    ...(await Promise.all(waveforms.filter((_, i) => figures[i].ok).map(waveformSection))),
  );
  await saveText('sidelobe-report.html', html);
}
