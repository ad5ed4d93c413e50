"""Times whole processes that blur a photo by its map, with a matte that is found or given.

usage: portrait_bench.py PHASOR PHOTO MAP MATTE
"""

import os
import statistics
import sys
import tempfile
from pathlib import Path

from command_bench import race

SKIPPED = 77
RUNS = 11


def main():
    if len(sys.argv) != 5:
        print(__doc__, file=sys.stderr)
        return SKIPPED
    phasor, photo, depth, matte = (Path(name).resolve() for name in sys.argv[1:])
    blur = ["sh", "-c", 'exec "$@" 2>/dev/null', "sh", phasor, "blur", photo, "-o", "out.jpg",
            "--radius", 60, "--depth", depth, "--auto-focus"]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        costs = race({
            "By the map alone": (RUNS, blur),
            "With `--auto-matte`": (RUNS, [*blur, "--auto-matte"]),
            "With `--matte`": (RUNS, [*blur, "--matte", matte]),
        }, statistics.median_low)

    alone = next(iter(costs.values())).seconds
    print("| | seconds | more | peak MB |\n| --- | ---: | ---: | ---: |")
    for label, cost in costs.items():
        print(f"| {label} | {cost.seconds:.2f} | {cost.seconds / alone - 1:.0%} "
              f"| {cost.megabytes:.0f} |")
    return 0


if __name__ == "__main__":
    sys.exit(main())
