/** A function must have its file's name: at most 63 ASCII letters, digits and underscores. Nothing else of `stem` is kept. */
export function matlabName(stem: string): string {
  return `receive_${stem.replace(/\W/g, '_')}`.slice(0, 63);
}

/** For MATLAB and Octave. */
export function matlabScript(stem: string): string {
  const name = matlabName(stem);
  return `function [maps, dopplers, delays] = ${name}(manifest_path, signals, start)
% Range-Doppler maps from a recording, as "sidelobe process" makes them. For MATLAB, and Octave 7 or later.
%
%   [maps, dopplers, delays] = ${name}(manifest_path, signals, start)
%
% signals has a column for V and perhaps one for H, at the export's sample rate and offset. start is when the first
% pulse starts, in seconds, and is 0 if left out. maps is indexed (dwell, channel, Doppler filter, range gate). dopplers
% are in hertz and delays in seconds. The train as sent, with a peak of 1, gives 1 in its own filter and gate.

  manifest = jsondecode(fileread(manifest_path));
  r = load(fullfile(fileparts(manifest_path), manifest.receiver.scripts.taps));
  rate = manifest.radar.sampleRate;
  if nargin < 3, start = 0; end
  if isrow(signals), signals = signals.'; end
  first = round(start * rate);
  dwells = floor((size(signals, 1) - first) / r.dwell);
  if dwells < 1, error('A recording holds at least one dwell of %d samples.', r.dwell); end
  dopplers = r.dopplers / (2 * pi * manifest.radar.pri);
  delays = (first + (0:r.gates - 1)') / rate - start;

  points = 2 ^ nextpow2(r.gates + size(r.taps, 1) - 1);
  taps = conj(fft(r.taps, points, 1));
  [filters, senders] = size(r.filter_set);
  maps = complex(zeros(dwells, size(signals, 2) * senders, filters, r.gates, 'single'));

  for c = 1:size(signals, 2)
    % The taps lie at the export's offset. Half of a real signal's amplitude is in its image.
    gain = 1 + (manifest.export.offset ~= 0 && isreal(signals));
    x = [zeros(r.lead, 1); gain * double(signals(:, c)); zeros(points, 1)];
    for d = 1:dwells
      % A column for each pulse, from where the first tap meets the first gate.
      spectra = fft(x(first + (d - 1) * r.dwell + (1:points)' + r.starts'), [], 1);
      % Each set of taps sums the pulses of a block. Its Doppler filters then sum the blocks, each with its own steering.
      for s = 1:numel(r.set_pulses)
        blocks = find(r.block_set == s - 1);
        pulses = r.set_pulses(s);
        sums = zeros(points, numel(blocks));
        for b = 1:pulses
          sums = sums + spectra(:, (0:numel(blocks) - 1) * pulses + b) .* taps(:, r.block_taps(blocks) + b);
        end
        [f, sender] = find(r.filter_set == s - 1);
        steering = conj(r.block_weight(blocks)) .* exp(-1i * r.block_time(blocks) * r.dopplers(f)');
        output = ifft(sums * (steering .* r.filter_gain(f, sender(1)).'), [], 1);
        maps(d, (c - 1) * senders + sender(1), f, :) = reshape(output(1:r.gates, :).', 1, 1, numel(f), r.gates);
      end
    end
  end
end
`;
}
