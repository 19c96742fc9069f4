"""Other people's readers. Each function takes a path and gives the file's values as I0 Q0 I1 Q1 ..."""
import hashlib
import json
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np


def run(*command):
    return subprocess.run([str(part) for part in command], check=True, capture_output=True).stdout


def flat(z):
    return np.column_stack([z.real, z.imag]).ravel()


def raw(dtype):
    return lambda path, bits: {"iq": np.fromfile(path, dtype)}


def sigmf(path, bits):
    import jsonschema

    meta = json.loads(path.with_suffix(".sigmf-meta").read_text("utf-8"))
    jsonschema.validate(meta, json.loads(Path(__file__).with_name("sigmf-schema.json").read_text()))
    assert meta["global"]["core:datatype"] == "cf32_le"
    assert meta["global"]["core:sha512"] == hashlib.sha512(path.read_bytes()).hexdigest()
    if "core:collection" in meta["global"]:
        collection = json.loads(path.with_name(meta["global"]["core:collection"] + ".sigmf-collection").read_text("utf-8"))
        hashes = {stream["name"]: stream["hash"] for stream in collection["collection"]["core:streams"]}
        assert hashes[path.stem] == hashlib.sha512(path.with_suffix(".sigmf-meta").read_bytes()).hexdigest()
    z = np.fromfile(path, "<c8")
    gate = np.zeros(len(z), int)
    starts = [note["core:sample_start"] for note in meta["annotations"]]
    assert starts == sorted(starts)
    for start, note in zip(starts, meta["annotations"]):
        gate[start : start + note["core:sample_count"]] = 1
    return {"iq": flat(z), "rate": meta["global"]["core:sample_rate"], "gate": gate}


def csv(path, bits):
    return {"iq": np.loadtxt(path, delimiter=",", skiprows=1).ravel()}


def npy(path, bits):
    z = np.load(path, allow_pickle=False)
    assert z.ndim == 1 and z.dtype == np.complex128
    return {"iq": flat(z)}


def mat(path, bits):
    from scipy.io import loadmat

    variables = loadmat(str(path))
    assert variables["iq"].shape[1] == 1 and variables["iq"].dtype == np.complex128
    return {"iq": flat(variables["iq"][:, 0]), "rate": variables["sample_rate"].item()}


def wav(path, bits):
    from scipy.io import wavfile

    rate, frames = wavfile.read(path)
    assert frames.shape[1] == 2
    assert np.array_equal(frames.ravel(), np.frombuffer(run("sox", path, "-t", "raw", "-L", "-"), "<i2"))
    assert float(run("soxi", "-r", path)) == rate and int(run("soxi", "-s", path)) == len(frames)
    return {"iq": frames.ravel(), "rate": rate}


def halves(words, bits):
    """I from the high half of each word and Q from the low, in two's complement."""
    assert max(words) < 1 << 2 * bits
    parts = [part for word in words for part in divmod(word, 1 << bits)]
    return {"iq": [part - (part >> bits - 1 << bits) for part in parts], "words": words}


def srec_words(path, kind, bits, order):
    data = run("srec_cat", path, kind, "-o", "-", "-binary")
    size = -(-2 * bits // 8)
    return [int.from_bytes(data[at : at + size], order) for at in range(0, len(data), size)]


def mif(path, bits):
    words = srec_words(path, "-mif", bits, "little")
    assert re.match(rf"WIDTH={2 * bits};\nDEPTH={len(words)};\n", path.read_text())
    return halves(words, bits)


def mem(path, bits):
    depth = len(path.read_text().splitlines())
    with tempfile.TemporaryDirectory() as folder:
        source, program = Path(folder, "t.v"), Path(folder, "t")
        source.write_text(
            f"""module t; reg [{2 * bits - 1}:0] rom [0:{depth - 1}]; integer n;
            initial begin $readmemh("{path}", rom); for (n = 0; n < {depth}; n = n + 1) $display("%0d", rom[n]); end
            endmodule"""
        )
        run("iverilog", "-o", program, source)
        # vvp exits 0 on bad input, but its warnings and unknown bits are not numbers.
        words = [int(line) for line in run("vvp", program).splitlines()]
    if bits in (4, 8, 16):
        assert words == srec_words(path, "-vmem", bits, "big")
    return halves(words, bits)
