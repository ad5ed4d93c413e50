"""phasor blur: an 8-bit result has no bands, and what needs no dither gets none."""

import math
import random
import statistics
from pathlib import Path

from harness import NOISE, PROFILES, CommandTest, describe, draw, pixels

WIDTH, HEIGHT = 600, 160


def ramp(x: int) -> float:
    return 30 + 8 * x / WIDTH


class DitherTest(CommandTest):
    def bands(self, name, options=""):
        """The root mean square, in levels, by which the means of the columns miss the ramp."""
        self.succeed(f"blur sky.pgm -o {name} --radius 24 {options}")
        self.assertEqual(describe(name, "%z"), "8")
        red = pixels(name)[::4]
        return math.sqrt(statistics.fmean((255 * statistics.fmean(red[x::WIDTH]) - ramp(x)) ** 2
                                          for x in range(24, WIDTH - 24)))

    def test_a_blurred_sky_has_no_bands(self):
        noise = random.Random(1)
        sky = bytes(round(noise.gauss(ramp(i % WIDTH), 1)) for i in range(WIDTH * HEIGHT))
        Path("sky.pgm").write_bytes(f"P5 {WIDTH} {HEIGHT} 255\n".encode() + sky)
        for name, options in [("out.png", ""), ("out.tif", ""), ("out.jpg", ""),
                              ("out.jpg", "--output-quality 75"),
                              ("out.jpg", "--output-quality 100")]:
            with self.subTest(name=name, options=options):
                self.assertLess(self.bands(name, options), 0.1)
                self.assertGreater(self.bands(name, f"{options} --no-dither"), 0.2)

    def test_flat_areas_keep_their_levels(self):
        squares = "-size 1x256 gradient: -crop 1x16 +repage +append -scale 2000% -depth 8"
        middles = "-sample 10% -crop 32x32+0+0 -sample 50%"
        for kind in ["-type Grayscale", f"-type TrueColor -profile {PROFILES}/a98.icc",
                     "-colorspace CMYK -profile " + str(PROFILES / "default_cmyk.icc")]:
            with self.subTest(kind):
                draw("in.tif", kind, squares)
                self.succeed("blur in.tif -o out.tif --radius 3")
                self.assertEqual(pixels("out.tif", middles), pixels("in.tif", middles))

    def test_sharp_pixels_are_left_alone(self):
        draw("near.png", "-fill white -draw rectangle_0,0,47,63 -depth 8", "-size 96x64 xc:black")
        # A deep picture's pixels lie between the levels.
        for bits, result in [(8, "png"), (16, "jpg")]:
            with self.subTest(bits):
                draw("in.png", f"-depth {bits}", NOISE)
                line = "blur in.png --depth near.png --radius 6 --output-quality 100"
                names = [f"dithered.{result}", f"rounded.{result}"]
                self.succeed(f"{line} -o {names[0]}")
                self.succeed(f"{line} -o {names[1]} --no-dither")
                self.assertEqual(*(pixels(name, "-crop 40x64+0+0") for name in names))
                self.assertNotEqual(*(pixels(name) for name in names))

    def test_the_pattern_is_anchored_to_the_picture(self):
        draw("in.png", "-depth 8", NOISE)
        self.succeed("blur in.png -o contained.png --radius 3")
        self.succeed("blur in.png -o spread.png --radius 3 --border spread")
        middle = "-gravity center -crop 64x32+0+0"
        pairs = list(zip(pixels("contained.png", middle), pixels("spread.png", middle)))
        self.assertLess(sum(a != b for a, b in pairs), len(pairs) / 500)
