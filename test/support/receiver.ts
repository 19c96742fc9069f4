// The receiver's output by direct sums, written from the definition.

/** Value i of a pulse, gain and reversal included. */
function valueAt({ samples: { re, im }, reversed, gain }, i: number) {
  const last = re.length - 1;
  return reversed ? [gain * re[last - i], -gain * im[last - i]] : [gain * re[i], gain * im[i]];
}

/** |G| of one channel at a delay in chips. Every pulse's echo meets every pulse's taps wherever their times agree. */
export function directResponse({ train, filter }, channel: string, delay: number, theta: number) {
  const { samplesPerChip } = train;
  const { pri, starts, sampleRate } = train.times;
  const [echoes, taps] = [train.pulses[channel[0]], filter.taps[channel[1]]];
  const [length, count] = [echoes, taps].map((pulses) => pulses[0].samples.re.length);
  const lead = samplesPerChip * Math.floor((count - length) / samplesPerChip / 2);
  let [re, im] = [0, 0];
  taps.forEach((pulse, n) =>
    echoes.forEach((echo, m) => {
      const shift =
        Math.round(delay * samplesPerChip) - lead + (m === n ? 0 : Math.round((starts[n] - starts[m]) * sampleRate));
      for (let i = Math.max(0, -shift); i < count && i + shift < length; i++) {
        const [[aRe, aIm], [hRe, hIm]] = [valueAt(echo, i + shift), valueAt(pulse, i)];
        const phase =
          (theta * (starts[m] + (i + shift) / sampleRate) - filter.doppler * starts[n]) / pri +
          (echo.phase ?? 0) -
          (pulse.phase ?? 0);
        const [pRe, pIm] = [aRe * hRe + aIm * hIm, aIm * hRe - aRe * hIm];
        re += pRe * Math.cos(phase) - pIm * Math.sin(phase);
        im += pRe * Math.sin(phase) + pIm * Math.cos(phase);
      }
    }),
  );
  return Math.hypot(re, im) / samplesPerChip;
}
