"""Decoders for the formats that have no independent reader, written from the vendors' layouts. They are strict."""
import re
from xml.etree import ElementTree

import numpy as np
from readers import halves


def marker_states(text, length):
    changes = [[int(part) for part in pair.split(":")] for pair in text.split(";")]
    positions = [position for position, _ in changes]
    assert positions[0] == 0 and positions == sorted(set(positions)) and positions[-1] < length
    states = np.zeros(length, int)
    for position, state in changes:
        states[position:] = state
    return states


def wv(path, bits):
    data, at, tags = path.read_bytes(), 0, {}
    while at < len(data):
        opening = re.compile(rb"\{([A-Z0-9 ]+)(?:-(\d+):#|:)").match(data, at)
        end = opening.end() + int(opening[2]) - 1 if opening[2] else data.index(b"}", at)
        name = opening[1].decode()
        assert data[end : end + 1] == b"}" and name not in tags
        tags[name], at = data[opening.end() : end], end + 1
    assert [*tags][0] == "TYPE" and [*tags][-1] == "WAVEFORM"
    samples = tags.pop("WAVEFORM")
    tags = {name: value.decode("ascii") for name, value in tags.items()}
    assert re.fullmatch(r"[\w .]*", tags.pop("COMMENT")) and not any(" " in value for value in tags.values())
    assert re.fullmatch(r"[\d.]+", tags["CLOCK"])
    assert tags["TYPE"] == f"SMU-WV,{0xA50F74FF ^ int(np.bitwise_xor.reduce(np.frombuffer(samples, '<u4')))}"
    iq = np.frombuffer(samples, "<i2")
    length = len(iq) // 2
    assert int(tags["SAMPLES"]) == length and np.hypot(iq[0::2], iq[1::2], dtype=float).max() <= 32767
    found = {"iq": iq, "rate": float(tags["CLOCK"]), "headroom": [float(x) for x in tags["LEVEL OFFS"].split(",")]}
    if "MARKER LIST 1" in tags:
        assert int(tags["CONTROL LENGTH"]) == length
        found |= {name: marker_states(tags[f"MARKER LIST {n}"], length) for name, n in [("gate", 1), ("start", 2)]}
    return found


def sized(iq, least, multiple):
    assert len(iq) % (2 * multiple) == 0 and len(iq) >= 2 * least
    return iq


def marker_plane(plane, length):
    assert len(plane) == length and plane.max() < 16
    return {"gate": plane & 1, "start": plane >> 1 & 1}


def mxg(path, bits):
    iq = sized(np.fromfile(path, ">i2"), 60, 2)
    markers = [marker_plane(np.fromfile(file, "u1"), len(iq) // 2) for file in path.parent.glob("*.mkr")]
    return {"iq": iq, **(markers[0] if markers else {})}


def vxg(path, bits):
    return {"iq": sized(np.fromfile(path, ">i2"), 512, 8)}


def m8190a(path, bits):
    words = sized(np.fromfile(path, "<i2"), 240, 24)
    return {"iq": words >> 1, "gate": words[0::2] & 1, "start": words[1::2] & 1}


def wfmx(path, bits):
    data = path.read_bytes()
    end = data.index(b"</DataFile>") + len(b"</DataFile>")
    sets = ElementTree.fromstring(data[:end]).find("DataSetsCollection/DataSets")
    length = int(sets.findtext("DataDescription/NumberSamples"))
    assert sets.findtext("ProductSpecific/SignalFormat") == "IQ"
    planes = np.frombuffer(data, "<f4", 2 * length, end).reshape(2, length)
    assert np.abs(planes).max() <= 1
    found = {"iq": sized(planes.T.ravel(), 4800, 2), "rate": float(sets.findtext("ProductSpecific/RecSamplingRate"))}
    rest = np.frombuffer(data[end + 8 * length :], "u1")
    if sets.findtext("DataDescription/MarkersIncluded") == "true":
        return found | marker_plane(rest, length)
    assert len(rest) == 0
    return found


def bladerf(path, bits):
    iq = np.fromfile(path, "<i2")
    assert -2048 <= iq.min() and iq.max() <= 2047
    if not path.stem.endswith("-vh"):
        return {"iq": iq}
    frames = iq.reshape(-1, 2, 2)
    return {"iq": frames[:, 0].ravel(), "second": frames[:, 1].ravel()}


def pluto(path, bits):
    """What the 12-bit converter takes from each word."""
    words = np.fromfile(path, "<i2")
    assert not (words & 15).any()
    return {"iq": words >> 4}


def coe(path, bits):
    pattern = r"memory_initialization_radix=16;\s*memory_initialization_vector=\s*([^;]*);\s*"
    words = re.split(r",\s*", re.fullmatch(pattern, path.read_text())[1])
    assert all(re.fullmatch(rf"[0-9A-F]{{{-(-2 * bits // 4)}}}", word) for word in words)
    return halves([int(word, 16) for word in words], bits)
