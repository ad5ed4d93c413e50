"""Runs Depth Anything V2 Small itself on the sample scene, wherever that model is installed.

usage: real_model_test.py PHASOR PHASOR-SCENE
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile

MODEL = "depth-anything-v2-small"
SKIPPED = 77


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout


def depths_in(name):
    return list(output_of("convert", name, "-sample", "120x80!", "-depth", "8", "gray:-"))


def main():
    phasor, scene = map(os.path.abspath, sys.argv[1:])
    os.environ.update(LC_ALL="C.UTF-8", PHASOR_CACHE_MB="0")
    if not re.search(f"^{MODEL} .*the default$", output_of(phasor, "models").decode(), re.M):
        print(f"{MODEL} is not installed")
        return SKIPPED
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        output_of(scene, "photo.png", "true.png")
        output_of(phasor, "depth", "photo.png", "--depth-source=estimated", "-o", "estimate.png")
        pairs = list(zip(depths_in("true.png"), depths_in("estimate.png")))
    near = statistics.median(estimate for true, estimate in pairs if true > 190)
    far = statistics.median(estimate for true, estimate in pairs if true < 25)
    print(f"Of 255, the flowers are at {near}, and the sky and the town at {far}.")
    return 0 if near > far + 50 else 1


if __name__ == "__main__":
    sys.exit(main())
