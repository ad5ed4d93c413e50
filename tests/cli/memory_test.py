"""phasor blur under a cap on memory: a whole result or one line, and nothing hangs."""

import resource
import unittest
from pathlib import Path

from harness import SANITIZED, CommandTest, draw

MEGABYTE = 1_000_000


@unittest.skipIf(SANITIZED, "The sanitizers cannot start under a cap.")
class MemoryTest(CommandTest):
    def capped(self, line, cap):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (cap, cap))

        with self.start(line, preexec_fn=limit) as process:
            try:
                errors = process.communicate(timeout=120)[1]
            finally:
                process.kill()
        return process.returncode, errors

    def test_a_result_is_whole_or_replaces_nothing(self):
        draw("in.jpg", scene="-size 1000x750 -seed 1 xc:gray +noise Random")
        self.environment["GEGL_THREADS"] = "2"
        step = 12 * MEGABYTE
        caps = range(step, 2000 * MEGABYTE, step)
        least = next(cap for cap in caps if self.capped("--version", cap)[0] == 0) + step
        source = "in.jpg"
        for extension in ["heic", "jxl", "avif", "exr", "webp", "tif", "png", "jpg"]:
            with self.subTest(f"{source} to {extension}"):
                result = Path(f"out.{extension}")
                line = f"blur {source} -o {result} --radius 2"
                self.succeed(line)
                size = result.stat().st_size
                result.write_text("precious")
                before = self.files()
                for cap in range(least, caps.stop, step):
                    status, errors = self.capped(line, cap)
                    if status == 0:
                        break
                    self.assertRegex(errors, r"\Aphasor: [^\n]*there is not enough memory\n\Z")
                    self.assertEqual((status, self.files()), (1, before))
                self.assertGreater(cap, least)
                self.assertEqual((status, result.stat().st_size), (0, size))
                source = result
