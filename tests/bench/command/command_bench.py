"""Times whole processes from JPEG to JPEG, and prints the tables for docs/performance.md.

usage: command_bench.py PHASOR PHASOR-SCENE
"""

import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    cores: float
    megabytes: float


def run(*words):
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in words], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"failed: {words}")
    return Cost(seconds, (usage.ru_utime + usage.ru_stime) / seconds, usage.ru_maxrss / 1000)


def race(contenders, pick=min):
    """The quickest run of each. `contenders` maps a label to a number of runs and a command."""
    runs = [label for label, (count, _) in contenders.items() for _ in range(count)]
    random.Random(1).shuffle(runs)
    costs = {label: [] for label in contenders}
    for label in runs:
        costs[label].append(run(*contenders[label][1]))
    return {label: pick(found) for label, found in costs.items()}


def make_pictures(scene):
    """The sample scene under a sensor's noise, so that it is as hard to decode as a photograph."""
    run(scene, "scene.png")
    run("vips", "extract_band", "scene.png", "scene.v", 0, "--n", 3)
    for name, width, height in [("small", 670, 448), ("large", 6000, 4000)]:
        run("vips", "thumbnail", "scene.v", "clean.v", width, "--height", height, "--size", "force")
        run("vips", "gaussnoise", "noise.v", width, height, "--mean", 0, "--sigma", 3, "--seed", 1)
        run("vips", "add", "clean.v", "noise.v", f"{name}.jpg[Q=95]")
    run("vips", "replicate", "large.jpg", "huge.jpg[Q=95]", 5, 2)


def show(title, costs):
    print(f"| {title} | seconds | times vips's | cores in use | peak MB |")
    print("| --- | ---: | ---: | ---: | ---: |")
    vips = next(iter(costs.values()))
    for label, cost in costs.items():
        print(f"| {label} | {cost.seconds:.2f} | {cost.seconds / vips.seconds:.2f} "
              f"| {cost.cores:.1f} | {cost.megabytes:.0f} |")
    print(flush=True)


def compare(phasor, picture, runs, radii, gegl_runs):
    vips = ["vips", "gaussblur", picture, "out.jpg[Q=95]", 8]
    contenders = {"`vips gaussblur`, sigma 8": (runs, vips)}
    for radius in radii:
        contenders[f"`phasor blur`, radius {radius}"] = (
            runs, [phasor, "blur", picture, "-o", "out.jpg", "--radius", radius])
    if runs > 1:
        contenders[f"`phasor blur`, radius {radii[-1]}, `--lamp-boost 0.5`"] = (runs, [
            phasor, "blur", picture, "-o", "out.jpg", "--radius", radii[-1], "--lamp-boost", 0.5])
    for radius in radii if gegl_runs > 0 else []:
        contenders[f"`gegl` with `gegl:lens-blur`, radius {radius}"] = (gegl_runs, [
            "gegl", picture, "-o", "out.jpg", "--", "gegl:lens-blur", f"radius={radius}"])
    return race(contenders)


def compare_gain_map(phasor):
    """The map is a quarter of the photo's size, as a phone's is."""
    run("vips", "thumbnail", "large.jpg", "small.v", 1500)
    run("vips", "colourspace", "small.v", "grey.v", "b-w")
    run("vips", "copy", "grey.v", "map.jpg[strip]")
    space = b'http://ns.adobe.com/xap/1.0/\0<r:RDF xmlns:g="http://ns.adobe.com/hdr-gain-map/1.0/"'
    packet = (space + b' xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
              b'<r:Description g:GainMapMax="3"/></r:RDF>')
    start = b"\xff\xd8\xff\xe1" + (len(packet) + 2).to_bytes(2, "big") + packet
    Path("hdr.jpg").write_bytes(
        b"".join(start + Path(name).read_bytes()[2:] for name in ["large.jpg", "map.jpg"]))
    blur = [phasor, "blur", "hdr.jpg", "-o", "out.jpg", "--radius", 64, "--gain-map"]
    return race({
        "`vips gaussblur`, sigma 8": (3, ["vips", "gaussblur", "hdr.jpg", "out.jpg[Q=95]", 8]),
        **{f"`phasor blur`, radius 64, `--gain-map {word}`": (3, [*blur, word])
           for word in ["ignore", "use"]}})


def compare_batch(phasor):
    names = [f"{i}.jpg" for i in range(100)]
    for name in names:
        shutil.copy("small.jpg", name)
    each = 'for name; do vips gaussblur "$name" "out.jpg[Q=95]" 8; done'
    return race({
        "`vips gaussblur`, once for each": (1, ["sh", "-ec", each, "sh", *names]),
        "`phasor blur`, radius 16": (3, [phasor, "blur", *names, "-o", "out/", "--radius", 16]),
    })


def main():
    phasor, scene = (Path(name).resolve() for name in sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        make_pictures(scene)
        subprocess.run(["vips", "--version"], check=True)
        print(flush=True)
        show("24 MP", compare(phasor, "large.jpg", 5, [16, 64], 1))
        show("24 MP with a gain map", compare_gain_map(phasor))
        show("0.3 MP", compare(phasor, "small.jpg", 10, [16], 2))
        show("100 files of 0.3 MP", compare_batch(phasor))
        show("240 MP", compare(phasor, "huge.jpg", 1, [64], 0))


if __name__ == "__main__":
    main()
