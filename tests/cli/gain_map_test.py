"""phasor blur --gain-map: the light that is read, and what each format keeps of it."""

import shutil
import statistics
from pathlib import Path

from craft import add_exif, add_gdepth, add_xmp
from gain_files import (APPLE_TYPE, HDRGM, Channel, announce, append, apples_note, colors,
                        describe_as_apples, describe_in_iso, describe_in_xmp, iso_block, light_of,
                        linear, read_result, segments)
from harness import (NOISE, PROFILES, QUARTERS, CommandTest, describe, draw, floats, pixels, tags,
                     tool)

USE = "--gain-map use"
FINE = "-quality 100 -sampling-factor 1x1"
LAMP = "-size 96x64 xc:{} +antialias -fill white -draw rectangle_40,24,47,31 -depth 8"
THREE = [Channel(-1, 2, 2, 1 / 64, 1 / 32), Channel(0, 3, 1, 0, 0), Channel(0.5, 1, 0.5, 0.125, 0)]


def pair(photo=QUARTERS, gains=f"{QUARTERS} -flip -colorspace Gray"):
    draw("in.jpg", FINE, photo)
    draw("map.jpg", FINE, gains)


def ultra_hdr(channels=(Channel(),)):
    describe_in_xmp("map.jpg", channels)
    announce("in.jpg")
    append("in.jpg", "map.jpg")


def lamp():
    """Eight pixels wide, and eight times as bright as white."""
    pair(LAMP.format("gray(15%)") + " -type TrueColor", LAMP.format("black"))
    ultra_hdr()


def apples(plain, gains, stops):
    return [linear(sample) * (1 + (2 ** stops - 1) * ((gain + 0.099) / 1.099) ** (1 / 0.45))
            for sample, gain in zip(colors(pixels(plain)), colors(pixels(gains)))]


class GainMapTest(CommandTest):
    def light(self, options="--radius 0", name="in.jpg"):
        self.succeed(f"blur {name} -o light.exr {USE} {options}")
        return colors(floats("light.exr"))

    def assert_alike(self, actual, expected, most, mean=1.0):
        """Errors count as shares of the light, though not of the very darkest."""
        errors = [abs(a - b) / (abs(b) + 0.03) for a, b in zip(actual, expected, strict=True)]
        self.assertLess(max(errors), most)
        self.assertLess(statistics.fmean(errors), mean)


class ReadingTest(GainMapTest):
    def test_each_description_gives_the_light_that_its_standard_says(self):
        for channels in [THREE[:1], THREE]:
            for model in ["-colorspace Gray", ""]:
                for is_iso in [False, True]:
                    with self.subTest(channels=len(channels), model=model, is_iso=is_iso):
                        pair(gains=f"{QUARTERS} -flip {model}")
                        expected = light_of("in.jpg", "map.jpg", channels)
                        # ISO's counts before another.
                        describe_in_xmp("map.jpg", [Channel()] if is_iso else channels)
                        if is_iso:
                            describe_in_iso("map.jpg", iso_block(channels))
                        append("in.jpg", "map.jpg")
                        self.assert_alike(self.light(), expected, 0.003)

    def test_xmp_has_defaults_and_needs_no_index(self):
        pair()
        expected = light_of("in.jpg", "map.jpg", [Channel(0, 2, 1, 1 / 64, 1 / 64)])
        add_xmp("map.jpg", f'xmlns:g="{HDRGM}" g:GainMapMax="2"')
        announce("in.jpg")
        Path("in.jpg").write_bytes(Path("in.jpg").read_bytes() + Path("map.jpg").read_bytes())
        self.assert_alike(self.light(), expected, 0.003)

    def test_a_preview_is_not_taken_for_the_map(self):
        pair()
        expected = light_of("in.jpg", "map.jpg", [Channel()])
        describe_in_iso("map.jpg", iso_block([Channel()]))
        describe_in_iso("in.jpg", bytes(4))
        shutil.copy("in.jpg", "preview.jpg")
        append("in.jpg", "preview.jpg", "map.jpg")
        self.assert_alike(self.light(), expected, 0.003)

    def test_a_small_map_is_stretched_and_turned_with_its_photo(self):
        pair(gains="-size 24x16 -seed 2 xc:gray +noise Random -colorspace Gray")
        tool("convert", "map.jpg", "-filter", "Triangle", "-resize", "96x64", "-rotate", "90",
             "-depth", "16", "large.png")
        tool("convert", "in.jpg", "-rotate", "90", "upright.png")
        tool("exiftool", "-overwrite_original", "-Orientation#=6", "in.jpg")
        ultra_hdr()
        self.assert_alike(self.light(), light_of("upright.png", "large.png", [Channel()]), 0.003)

    def test_gains_under_the_maps_own_primaries(self):
        pair("-size 96x64 xc:red", f"-size 96x64 xc:red -profile {PROFILES}/a98.icc")
        twice_the_green = [Channel(0, 0), Channel(1, 1), Channel(0, 0)]
        describe_in_iso("map.jpg", iso_block(twice_the_green, flags=0))
        shutil.copy("in.jpg", "red.jpg")
        append("red.jpg", "map.jpg")
        draw("in.jpg", FINE, "-size 96x64 xc:white -type TrueColor")
        append("in.jpg", "map.jpg")
        # Adobe RGB's green is (-0.398, 1, -0.043) in sRGB, and sRGB's red has none of it.
        self.assert_close(self.light()[:3], [0.602, 2, 0.957], 0.01)
        self.assert_close(self.light(name="red.jpg")[:3], [0.99, 0, 0], 0.01)
        self.succeed(f"blur in.jpg -o out.jpg {USE}")
        self.assert_close(pixels("out.jpg")[:3], [1, 1, 1], 0.005)
        self.assert_close(self.light(name="out.jpg")[:3], [0.602, 2, 0.957], 0.02)

    def test_apples_headroom_is_in_xmp_or_in_the_makers_note(self):
        for more, note, stops in [('a:HDRGainMapHeadroom="4"', {33: 1.5}, 2), ("", {33: 1.5}, 3),
                                  ("", {33: 1.5, 48: 0.005}, 2.65), ("", {33: 1, 48: 1}, 2),
                                  ("", {33: 0.5, 48: 0.005}, 1.7), ("", {33: 0, 48: 1}, 1.5)]:
            with self.subTest(more=more, note=note):
                pair()
                expected = apples("in.jpg", "map.jpg", stops)
                describe_as_apples("map.jpg", more)
                add_exif("in.jpg", "Apple", apples_note(note))
                append("in.jpg", "map.jpg")
                self.assert_alike(self.light(), expected, 0.003)
        self.succeed(f"blur in.jpg -o out.jpg {USE} --radius 0 --output-quality 100")
        self.assert_alike(light_of("out.jpg", "result-map.jpg", read_result("out.jpg")), expected,
                          0.05, 0.01)

    def test_apples_map_in_heif(self):
        # libheif writes alpha as an auxiliary picture that only its name sets apart.
        pair()
        tool("convert", "in.jpg", "map.jpg", "-alpha", "off", "-compose", "CopyOpacity",
             "-composite", "PNG32:both.png")
        tool("avifenc", "--min", "0", "--max", "0", "both.png", "in.avif")
        alpha = b"urn:mpeg:mpegB:cicp:systems:auxiliary:alpha"
        Path("in.avif").write_bytes(Path("in.avif").read_bytes().replace(
            alpha, APPLE_TYPE.encode().ljust(len(alpha), b"\0")))
        self.assertIn("1.8 stops are taken",
                      self.remarks(f"blur in.avif -o light.exr {USE} --radius 0"))
        self.assert_alike(colors(floats("light.exr")), apples("in.jpg", "map.jpg", 1.8), 0.05, 0.02)

    def test_without_the_option_a_note_says_that_the_map_is_left_out(self):
        lamp()
        self.assertIn("gain map is left out", self.remarks("blur in.jpg -o unsaid.jpg"))
        self.succeed("blur in.jpg -o out.jpg --gain-map ignore")
        result = Path("out.jpg").read_bytes()
        self.assertEqual(Path("unsaid.jpg").read_bytes(), result)
        for trace in [b"MPF\0", b"hdr-gain-map", b"21496"]:
            self.assertNotIn(trace, result)
        self.refuse("blur in.jpg -o out.jpg --gain-map keep", "--gain-map", "ignore, use", status=2)

    def assert_blurred_without(self, remark, options=""):
        self.assertIn(remark, self.remarks(f"blur in.jpg -o out.jpg {USE} {options}"))
        self.remarks(f"blur in.jpg -o plain.jpg {options}")
        self.assertEqual(Path("out.jpg").read_bytes(), Path("plain.jpg").read_bytes())

    def test_a_picture_without_a_map_keeps_its_lamp_boost(self):
        pair(LAMP.format("black"))
        announce("in.jpg")  # As an editor leaves it.
        self.assert_blurred_without("has no gain map", "--lamp-boost 0.5")

    def test_a_map_that_cannot_apply_is_left_out_with_a_warning(self):
        for block, remark in [(iso_block([Channel(-3, 0)], (3, 0)), "is the HDR one"),
                              (b"\0\1\0\1", "later version")]:
            pair()
            describe_in_iso("map.jpg", block)
            append("in.jpg", "map.jpg")
            self.assert_blurred_without(remark)
        pair()
        describe_in_xmp("map.jpg", [Channel()], 'g:BaseRenditionIsHDR="True"')
        append("in.jpg", "map.jpg")
        self.assert_blurred_without("is the HDR one")
        pair()
        draw("depth.png", scene="-size 96x64 gradient: -depth 8")
        draw("sharp.jpg")
        add_gdepth("in.jpg", "depth.png", "sharp.jpg")
        ultra_hdr()
        self.assert_blurred_without("belongs to the blurred picture", "--embedded-depth")

    def test_a_map_of_other_proportions_gets_a_warning(self):
        pair(gains="-size 16x24 xc:gray")
        ultra_hdr()
        self.assertIn("other proportions", self.remarks(f"blur in.jpg -o out.jpg {USE}"))

    def test_damage_is_named_and_matters_only_if_the_map_is_used(self):
        def check(cause):
            self.refuse(f"blur in.jpg -o out.jpg {USE}", "in.jpg", "gain map is unusable", cause)
            self.succeed("blur in.jpg -o plain.jpg --gain-map ignore")

        for channel, cause in [(Channel(Gamma=0), "Gamma"), (Channel(2, 1), "GainMapMax"),
                               (Channel(OffsetSDR="x"), "OffsetSDR"),
                               (Channel(0, 1e9), "GainMapMax")]:
            pair()
            ultra_hdr([channel])
            check(cause)
        for block, cause in [(iso_block(THREE)[:-1], "cut short"), (bytes(61), "divides by 0")]:
            pair()
            describe_in_iso("map.jpg", block)
            append("in.jpg", "map.jpg")
            check(cause)
        pair(gains=NOISE)
        ultra_hdr()
        for lost, cause in [(500, "truncated"), (Path("map.jpg").stat().st_size - 500, "cut off")]:
            Path("in.jpg").write_bytes(Path("in.jpg").read_bytes()[:-lost])
            check(cause)


class WritingTest(GainMapTest):
    DISC = 3 * (28 * 96 + 44)
    # The lamp's light over a disc's area, on top of the background's.
    GLOW = (8 - linear(0.15)) * 64 / (3.1416 * 12 ** 2) + linear(0.15)

    def test_hdr_formats_get_the_light(self):
        lamp()
        self.assertAlmostEqual(self.light("--radius 12")[self.DISC] / self.GLOW, 1, delta=0.03)
        for extension in ["tif", "jxl", "avif", "heic"]:
            with self.subTest(extension):
                self.succeed(f"blur in.jpg -o out.{extension} {USE} --radius 12")
                self.succeed(f"blur out.{extension} -o back.exr --radius 0")
                light = colors(floats("back.exr"))
                self.assertAlmostEqual(light[self.DISC] / self.GLOW, 1, delta=0.05)

    def test_pq_is_under_the_primaries_that_it_states(self):
        pair("-size 96x64 xc:red", "-size 96x64 xc:white")
        ultra_hdr([Channel(0, 1)])
        self.succeed(f"blur in.jpg -o out.avif {USE}")
        said = tags("out.avif")
        self.assertEqual((said["ColorPrimaries"], said["TransferCharacteristics"]), (9, 16))
        self.succeed("blur out.avif -o back.exr --radius 0")
        # ITU-R BT.2087 has sRGB's red in BT.2020.
        self.assert_close(floats("back.exr")[:3], [2 * 0.6274, 2 * 0.0691, 2 * 0.0164], 0.03)

    def test_a_grey_photo(self):
        pair(LAMP.format("gray(15%)"), LAMP.format("black"))
        ultra_hdr()
        self.succeed(f"blur in.jpg -o out.jpg {USE} --radius 12")
        self.assertEqual(describe("out.jpg", "%[colorspace]"), "Gray")
        light = light_of("out.jpg", "result-map.jpg", read_result("out.jpg"))
        self.assertAlmostEqual(light[self.DISC] / self.GLOW, 1, delta=0.05)
        self.succeed(f"blur in.jpg -o out.avif {USE} --radius 12")
        self.assertEqual(tags("out.avif")["TransferCharacteristics"], 16)

    def test_a_jpegs_new_map_gives_the_blurred_light(self):
        tall = "-size 96x1600 -seed {} xc:gray +noise Random -blur 0x3 -normalize"
        for channels, options in [([Channel()], "--radius 9 --highlight-boost 0.3"),
                                  (THREE, "--radius 9 --shape band --fringe 0.5")]:
            with self.subTest(options):
                pair(tall.format(1), tall.format(2) + " -resize 50%")
                add_xmp("in.jpg", 'xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmp:Rating="4"')
                ultra_hdr(channels)
                self.succeed(f"blur in.jpg -o out.jpg {USE} {options} --output-quality 100")
                light = light_of("out.jpg", "result-map.jpg", read_result("out.jpg"))
                self.assert_alike(light, self.light(options), 0.25, 0.012)
                self.assertEqual(tags("out.jpg")["Rating"], 4)

    def test_the_plain_picture_is_unchanged_where_it_is_sharp(self):
        draw("near.png", "-fill white -draw rectangle_0,0,47,63 -depth 8", "-size 96x64 xc:black")
        draw("far.png", "-negate", "near.png")
        for options in ["--depth near.png", "--embedded-depth --focus 1 --depth-refine 0",
                        "--matte near.png"]:
            with self.subTest(options):
                pair(NOISE, NOISE + " -flop -resize 50%")
                add_gdepth("in.jpg", "far.png")
                ultra_hdr(THREE)
                self.assertIn("result is plain",
                              self.remarks(f"blur in.jpg -o out.png {USE} --radius 6 {options}"))
                sharp = "-crop 44x64+0+0"
                self.assertEqual(pixels("out.png", sharp), pixels("in.jpg", sharp))
                self.assertNotEqual(pixels("out.png"), pixels("in.jpg"))

    def test_a_plain_disc_is_brighter_and_a_broad_area_is_not(self):
        lamp()
        self.remarks(f"blur in.jpg -o used.png {USE} --radius 12")
        self.remarks("blur in.jpg -o ignored.png --radius 12")
        used, ignored = (colors(pixels(name)) for name in ["used.png", "ignored.png"])
        self.assertGreater(linear(used[self.DISC]), 3 * linear(ignored[self.DISC]))
        pair("-size 96x64 xc:gray(60%)", "-size 96x64 gradient:")
        ultra_hdr()
        self.remarks(f"blur in.jpg -o used.png {USE} --radius 12")
        self.assertEqual(pixels("used.png"), pixels("in.jpg"))

    def test_the_paper_around_a_spread_picture_does_not_glow(self):
        pair("-size 96x64 xc:black", "-size 96x64 xc:white")
        ultra_hdr()
        self.succeed(f"blur in.jpg -o out.jpg {USE} --border spread")
        self.assertAlmostEqual(
            max(light_of("out.jpg", "result-map.jpg", read_result("out.jpg"))), 1, delta=0.03)

    def test_lamps_are_not_boosted_twice(self):
        lamp()
        expected = self.light("--radius 12")
        self.assertIn("lamp-boost is 0",
                      self.remarks(f"blur in.jpg -o out.exr {USE} --radius 12 --lamp-boost 1"))
        self.assertEqual(colors(floats("out.exr")), expected)

    def test_in_place_and_again(self):
        lamp()
        for _ in range(2):
            self.succeed(f"blur in.jpg -o in.jpg {USE} --radius 1")
            read_result("in.jpg")
        self.assertIn("without its depth map, gain map", self.remarks("blur in.jpg -o in.jpg"))
        self.assertEqual(segments(Path("in.jpg").read_bytes(), b"MPF\0"), [])
