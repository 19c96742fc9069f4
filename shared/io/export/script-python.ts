/** It is the same for every export, so no name that a user typed is in it. */
export const PYTHON_SCRIPT = `#!/usr/bin/env python3
"""Range-Doppler maps from a recording, as "sidelobe process" makes them. It needs NumPy and SciPy.

    python3 THIS.py MANIFEST RECORDING [RECORDING_H] --out MAP.npy [--start SECONDS]

A recording is an .npy vector or raw complex64, at the export's sample rate and offset. The maps are complex64, indexed
[dwell, channel, Doppler filter, range gate]. The train as sent, with a peak of 1, gives 1 in its own filter and gate.
"""
import argparse
import json
import pathlib

import numpy as np
from scipy import fft, io


class Receiver:
    """Each set of taps sums the pulses of a block. Its Doppler filters then sum the blocks, each with its own steering."""

    def __init__(self, manifest_path):
        manifest = json.loads(manifest_path.read_text(encoding="utf-8"))
        data = io.loadmat(manifest_path.parent / manifest["receiver"]["scripts"]["taps"])
        whole = lambda name: data[name].ravel().astype(int)
        self.rate, self.offset = manifest["radar"]["sampleRate"], manifest["export"]["offset"]
        self.starts, (self.lead,), (self.dwell,), (self.gates,) = map(whole, ("starts", "lead", "dwell", "gates"))
        self.size = fft.next_fast_len(self.gates + len(data["taps"]) - 1)
        self.filters, self.senders = data["filter_set"].shape
        spectra = fft.fft(data["taps"].T, self.size).conj()
        self.sets = []
        for s, pulses in enumerate(whole("set_pulses")):
            blocks = whole("block_set") == s
            filters, senders = np.nonzero(data["filter_set"] == s)
            columns = whole("block_taps")[blocks]
            if np.all(columns == columns[0]):
                columns = columns[:1]
            steering = np.exp(-1j * np.outer(data["dopplers"][filters], data["block_time"][blocks]))
            steering *= np.outer(data["filter_gain"][filters, senders], data["block_weight"][blocks].conj())
            self.sets.append((senders, filters, spectra[columns[:, None] + np.arange(pulses)], steering))

    def maps(self, signal, start, dwells):
        """So many dwells from the sample "start" on, indexed [dwell, V or H taps, Doppler filter, range gate]."""
        x, first = np.zeros(dwells * self.dwell + self.size, complex), start - self.lead
        part = signal[max(first, 0) : first + len(x)]
        # The taps lie at the export's offset. Half of a real signal's amplitude is in its image.
        x[max(-first, 0) :][: len(part)] = 2.0 * part if self.offset and np.isrealobj(part) else part
        places = self.dwell * np.arange(dwells)[:, None] + self.starts
        spectra = fft.fft(np.lib.stride_tricks.sliding_window_view(x, self.size)[places], overwrite_x=True)
        compress = lambda rows: fft.ifft(rows, overwrite_x=True)[..., : self.gates]
        maps = np.empty((dwells, self.senders, self.filters, self.gates), np.complex64)
        for senders, filters, taps, steering in self.sets:
            blocks, pulses = steering.shape[1], taps.shape[1]
            sums = np.einsum("dmbk,mbk->dmk", spectra[:, : blocks * pulses].reshape(dwells, blocks, pulses, -1), taps)
            # The inverse transform is taken of whichever rows are fewer.
            maps[:, senders, filters] = steering @ compress(sums) if blocks < len(filters) else compress(steering @ sums)
        return maps


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("manifest", type=pathlib.Path)
    parser.add_argument("recordings", nargs="+", help="V's, then H's")
    parser.add_argument("--out", required=True)
    parser.add_argument("--start", type=float, default=0, help="when the first pulse starts, in seconds")
    args = parser.parse_args()
    receiver = Receiver(args.manifest)
    signals = [np.load(name, "r") if name.endswith(".npy") else np.memmap(name, "<c8", "r") for name in args.recordings]
    start = round(args.start * receiver.rate)
    dwells = (min(map(len, signals)) - start) // receiver.dwell
    if dwells < 1 or any(signal.ndim != 1 for signal in signals):
        parser.error(f"a recording is a vector that holds at least one dwell of {receiver.dwell} samples")
    shape = (int(dwells), len(signals) * receiver.senders, receiver.filters, int(receiver.gates))
    at_once = max(1, 2**16 // receiver.dwell)
    with open(args.out, "wb") as out:
        np.lib.format.write_array_header_1_0(out, {"descr": "<c8", "fortran_order": False, "shape": shape})
        for first in range(0, dwells, at_once):
            at, count = start + first * receiver.dwell, min(at_once, dwells - first)
            np.concatenate([receiver.maps(signal, at, count) for signal in signals], axis=1).tofile(out)


if __name__ == "__main__":
    main()
`;
