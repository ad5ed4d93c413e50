"""Times whole processes that estimate a photo's depth and blur it, beside one that is given a map.

usage: estimate_bench.py PHASOR PHASOR-SCENE [MODEL [PHOTO]]

By default it takes the installed model, and the sample scene at 24 MP.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from command_bench import make_pictures, race, run

SKIPPED = 77
RUNS = 7


def megabytes_while_blurring(command):
    """The most that the process holds in the last third of its time."""
    samples = []
    with subprocess.Popen(command) as process:
        while process.poll() is None:
            pages = int(Path(f"/proc/{process.pid}/statm").read_text().split()[1])
            samples.append(pages * os.sysconf("SC_PAGE_SIZE") / 1e6)
            time.sleep(0.01)
    return max(samples[2 * len(samples) // 3:])


def uncached(*command):
    """The cache still knows the model's hash, as it does after a user's first photo."""
    forget = "find cache -size +1k -type f -delete"
    return ["sh", "-c", f'{forget}; exec "$@" 2>/dev/null', "sh", *map(str, command)]


def main():
    phasor, scene, *given = (Path(name).resolve() for name in sys.argv[1:])
    if not given and subprocess.run([phasor, "models", "verify"]).returncode != 0:
        return SKIPPED
    model = ["--depth-source", "estimated", *(f"--depth-model={name}" for name in given[:1])]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["XDG_CACHE_HOME"] = f"{folder}/cache"
        if given[1:]:
            shutil.copy(given[1], "large.jpg")
        else:
            make_pictures(scene)
        for name, height in [("tiny.png", 200), ("panorama.png", 50)]:
            run("vips", "thumbnail", "large.jpg", name, 300, "--height", height, "--size", "force")
        run(phasor, "depth", "large.jpg", "-o", "full.png", *model)
        run("vips", "resize", "full.png", "map.png", 784 / 6000)

        blur = [phasor, "blur", "large.jpg", "-o", "out.jpg", "--radius", 60]
        depth = [phasor, "depth", "-o", "out.png", *model]
        quietly = ["sh", "-c", 'exec "$@" 2>/dev/null', "sh"]
        costs = race({
            "A tiny 3:2 photo's depth": (RUNS, uncached(*depth, "tiny.png")),
            "A tiny 6:1 panorama's depth": (RUNS, uncached(*depth, "panorama.png")),
            "24 MP, blurred by a given map": (
                RUNS, [*quietly, *blur, "--depth", "map.png", "--auto-focus", "--auto-matte"]),
            "24 MP, estimated and blurred": (RUNS, uncached(*blur, *model)),
        }, statistics.median_low)
        held = megabytes_while_blurring(uncached(*blur, *model))
        costs |= race({
            "24 MP, again from the cache": (RUNS, [*quietly, *blur, *model]),
            "The tiny photo, again from the cache": (RUNS, [*depth, "tiny.png"]),
        }, statistics.median_low)

    print("| | seconds | peak MB |\n| --- | ---: | ---: |")
    for label, cost in costs.items():
        print(f"| {label} | {cost.seconds:.2f} | {cost.megabytes:.0f} |")
    tiny, panorama, by_map, both, _, start = (cost.seconds for cost in costs.values())
    alone = tiny - start
    print(f"\nLoading and running the model takes {alone:.2f} s, and "
          f"{(panorama - start) / alone:.2f} times that for the panorama. Estimating and blurring "
          f"takes {both / (alone + by_map) - 1:+.0%} beyond the model and the blur by a given map, "
          f"and holds {held:.0f} MB while it blurs.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
