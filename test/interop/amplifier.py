"""An amplifier, a modulator and a receiver of its own, for the files of an export.

    amplifier.py levels MANIFEST [smoothed]   the exported trains through the amplifier, into the exported taps
    amplifier.py capture MANIFEST FOLDER      a noisy capture of the trains, smoothed and amplified

With `smoothed`, the files hold bare chips, and the modulator here smooths them first.
"""
import json
import sys
from pathlib import Path

import numpy as np
from scipy.interpolate import BSpline

DRIVE_DB, SMOOTHNESS, AM_PM = 3, 3, np.radians(10)


def amplified(x):
    x = x / abs(x).max()
    a = abs(x) * 10 ** (DRIVE_DB / 20)
    y = x * (1 + a ** (2 * SMOOTHNESS)) ** (-0.5 / SMOOTHNESS) * np.exp(1j * AM_PM * a**2 / (1 + a**2))
    return y / abs(y).max()


def smoothed(x, per_chip):
    """A Gaussian of 0.18 chip, which is not the product's own smoothing."""
    spread = 0.18 * per_chip
    return np.fft.ifft(np.fft.fft(x) * np.exp(-2 * (np.pi * spread * np.fft.fftfreq(x.shape[-1])) ** 2))


def sent(path, manifest, smooth):
    """As [polarisation, sample]."""
    names = [file["name"] for file in manifest["files"] if file["holds"].endswith(" train")]
    x = np.array([np.fromfile(path.parent / name, np.complex64) for name in names], complex)
    return amplified(smoothed(x, manifest["radar"]["samplesPerChip"]) if smooth else x)


def tap_shapes(manifest, t):
    """As [tap, sample], at t chips from the start of the first chip."""
    receiver, export = manifest["receiver"], manifest["export"]
    k = np.arange(receiver["taps"])[:, None]
    if receiver.get("tapsPerChip", 1) > 1:
        spline = BSpline.basis_element(np.arange(-2, 3), extrapolate=False)
        return np.nan_to_num(spline(receiver["tapsPerChip"] * (t + receiver["lead"]) - k - 0.5))
    values = np.array(export["chipShape"]["values"])
    times = (np.arange(len(values)) + 0.5) / export["chipShape"]["samplesPerChip"] - export["tailChips"]
    return np.interp(t - k + receiver["lead"], times, values, 0, 0)


def levels(path, manifest, smooth):
    radar, receiver = manifest["radar"], manifest["receiver"]
    S, P, pulses = radar["samplesPerChip"], radar["samplesPerPri"], len(manifest["schedule"]["v"])
    trains = sent(path, manifest, smooth)
    guard = (receiver["lead"] + 3) * S
    i = np.arange(-guard, manifest["export"]["samplesPerPulse"] + guard)
    samples = P * np.arange(pulses)[:, None] + i
    echoes = trains[:, samples % trains.shape[1]]
    shapes = tap_shapes(manifest, (i + 0.5) / S - manifest["export"].get("tailChips", 0))
    stored = [np.load(path.parent / receiver["files"][on]) for on in "vh"[: len(trains)]]
    size = 1 << int(np.ceil(np.log2(2 * len(i))))
    delays = abs(np.fft.fftfreq(size, 1 / size)) / S
    thetas = np.linspace(*manifest["levels"]["real"]["doppler"], 41)
    spectra = np.fft.fft(echoes * np.exp(1j * thetas[:, None, None, None] * samples / P), size)
    worst, loss = 0, 0
    for one in receiver["filters"]:
        for own, sets in enumerate(stored):
            w = (sets[one["set"]] * one["step"] * np.exp(1j * one["steer"] * np.arange(pulses))[:, None]) @ shapes
            peak = abs(np.vdot(w, echoes[own] * np.exp(1j * one["doppler"] * samples / P)))
            G = abs(np.fft.ifft(np.einsum("dpnf,nf->dpf", spectra, np.fft.fft(w, size).conj()))) / peak
            G[:, own, delays < receiver["mainLobe"]] = 0
            worst = max(worst, G.max())
            loss = max(loss, (np.linalg.norm(w) * np.linalg.norm(trains[own]) / peak) ** 2)
    share = np.cumsum(np.fft.fftshift((abs(np.fft.fft(echoes, 8 * size)) ** 2).sum((0, 1))))
    low, high = np.searchsorted(share / share[-1], [0.005, 0.995])
    return {
        "anyFilterDb": 20 * np.log10(worst),
        "snrLossDb": 10 * np.log10(loss),
        "occupiedBandwidth": (high - low) * radar["sampleRate"] / (8 * size),
    }


def capture(path, manifest, folder):
    random = np.random.default_rng(1)
    for on, train in zip("vh", sent(path, manifest, True)):
        noise = 10 ** (-90 / 20) * random.standard_normal((len(train), 2)) @ [1, 1j] / np.sqrt(2)
        (0.4 * np.exp(0.7j) * (np.roll(train, 301) + noise)).astype(np.complex64).tofile(Path(folder) / f"{on}.cf32")


if __name__ == "__main__":
    path = Path(sys.argv[2])
    manifest = json.loads(path.read_text())
    if sys.argv[1] == "capture":
        capture(path, manifest, sys.argv[3])
    else:
        print(json.dumps(levels(path, manifest, "smoothed" in sys.argv[3:])))
