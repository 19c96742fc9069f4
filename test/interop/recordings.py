"""Echoes simulated from exported files, and what their maps hold. Nothing here uses Sidelobe's code.

recordings.py echoes MANIFEST writes rx-v.npy, and rx-h.npy, beside the manifest. The export is in .npy files.
recordings.py measure MANIFEST prints what maps.npy shows, and how far python.npy and octave.bin are from it.

Dwell 0 holds MATRIX at one filter's own Doppler, and dwell 1 that with a target 80 dB weaker beside it. A unit target
at each of several Dopplers follows, a dwell each, and after an empty dwell come those of noise.
"""
import json
import pathlib
import sys

import numpy as np

MATRIX = np.array([[0.8 - 0.6j, 0.1 + 0.2j], [-0.3j, -0.5 + 0.4j]])
DELAY_CHIPS, WEAK_CHIPS, NOISE_SAMPLES = 130, 13, 200_000

path = pathlib.Path(sys.argv[2])
manifest = json.loads(path.read_text())
radar, export, receiver, levels = manifest["radar"], manifest["export"], manifest["receiver"], manifest["levels"]["real"]
per_chip, per_pri = radar["samplesPerChip"], radar["pri"] * radar["sampleRate"]
delay, weak = round(DELAY_CHIPS * per_chip), round((DELAY_CHIPS + WEAK_CHIPS) * per_chip)
dopplers = np.array([one["doppler"] for one in receiver["filters"]])
own = len(dopplers) * 3 // 4
# The worst Dopplers are those between two filters, and each is judged in both.
probes = [(f, dopplers[f]) for f in range(len(dopplers))]
probes += [(f + side, (dopplers[f] + dopplers[f + 1]) / 2) for f in range(len(dopplers) - 1) for side in (0, 1)]


def as_sent():
    """V's and H's trains, through the amplifier and the droop, with a peak of 1."""
    x = np.array([np.load(path.parent / one["name"]) for one in manifest["files"] if one["holds"].endswith(" train")])
    x = x / (manifest["scaling"]["scale"] if export["real"] else abs(x).max())
    transmitter = levels["transmitter"]
    if "amplifier" in transmitter:
        amplifier = transmitter["amplifier"]
        a, p = abs(x) * 10 ** (amplifier["driveDb"] / 20), amplifier.get("smoothness", 3)
        x = x * (1 + a ** (2 * p)) ** (-1 / (2 * p)) * np.exp(1j * amplifier.get("amPm", 0) * a**2 / (1 + a**2))
        x /= abs(x).max()
    chip = np.arange(x.shape[1]) % radar["samplesPerPri"] // per_chip
    return x * 10 ** (-transmitter.get("droopDb", 0) * chip / (manifest["code"]["chips"] - 1) / 20)


sent = as_sent()
senders, samples = sent.shape
matrix, noisy = MATRIX[:senders, :senders], -(-NOISE_SAMPLES // samples)


def echoes():
    def echo(scattering, theta, late):
        # A real train is only ever tried at rest, with a real coefficient.
        return np.roll(scattering @ sent * np.exp(1j * theta * np.arange(samples) / per_pri), late, axis=1)

    first = echo(matrix.real if export["real"] else matrix, dopplers[own], delay)
    dwells = [first, first + echo(1e-4 * np.eye(senders), dopplers[own], weak)]
    dwells += [echo(np.eye(senders), theta, delay) for _, theta in probes] + [0 * first]
    dwells.append(np.random.default_rng(1).standard_normal((senders, noisy * samples, 2)) @ [1, 1j] / np.sqrt(2))
    for on, signal in zip("vh", np.concatenate(dwells, axis=1)):
        signal = signal.real if export["real"] else signal.astype("c8")
        np.save(path.parent / f"rx-{on}.npy", signal)
        signal.astype("c16").tofile(path.parent / f"rx-{on}.bin")


def measure():
    maps = np.load(path.parent / "maps.npy")
    assert maps.dtype == np.complex64 and len(maps) == 3 + len(probes) + noisy
    db = lambda x: float(20 * np.log10(x + 1e-30))
    lags = np.arange(maps.shape[3]) - delay
    counted = lags % per_chip == 0 if "Only whole-chip" in " ".join(receiver["apply"]) else np.ones(len(lags), bool)

    def worst(size, theta):
        size = size * counted
        shift = round(receiver.get("coupling", {"v": 0})["v"] * theta * per_chip)
        size[:: max(1, len(size) - 1), abs(lags - shift) < receiver["mainLobe"] * per_chip] = 0
        return size.max()

    # The matched filter turns noise of unit power into 1 / energy. A real signal has half its noise and half its energy.
    loss = np.mean(abs(maps[-noisy:, 0]) ** 2, axis=(0, 2)) * np.sum(abs(sent[0]) ** 2)
    other = [np.load(path.parent / "python.npy"), np.fromfile(path.parent / "octave.bin", "c8").reshape(maps.shape)]
    assert other[0].shape == maps.shape
    return {
        "cell": [int(i) for i in np.unravel_index(abs(maps[0, 0]).argmax(), maps.shape[2:])],
        "expected": [own, delay],
        "matrixError": float(abs(maps[0, :, own, delay] - (matrix.real if export["real"] else matrix).ravel()).max()),
        "sidelobeDb": db(max(worst(abs(maps[2 + i, :, f]), theta) for i, (f, theta) in enumerate(probes))),
        "weakDb": db(abs(maps[1, 0, own, weak])),
        "besideWeakDb": db(abs(maps[1, 0, own, delay + round(per_chip) :][abs(lags - weak + delay)[delay + round(per_chip) :] >= per_chip]).max()),
        "lossDb": db(loss.max()) / 2,
        "scripts": [float(abs(one - maps).max() / abs(maps).max()) for one in other],
    }


print(json.dumps({"echoes": echoes, "measure": measure}[sys.argv[1]]()))
