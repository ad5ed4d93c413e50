"""What the command does about depth: maps in any units, maps inside photos, focus and shapes."""

from pathlib import Path

from craft import FLOAT, HALF, add_gdepth, write_exr, write_pfm
from harness import CommandTest, describe, draw, pixels, tags, tool

NOISE = "-size 96x64 -seed 1 xc:gray +noise Random -depth 8"
TOP, BOTTOM = "-crop 96x16+0+0", "-crop 96x16+0+48"


def halves(top, bottom):
    return [[top if y < 32 else bottom] * 96 for y in range(64)]


class DepthTest(CommandTest):
    def setUp(self):
        super().setUp()
        draw("in.png", scene=NOISE)

    def assert_sharp(self, sharp, soft, original="in.png"):
        self.assert_close(pixels("out.png", sharp), pixels(original, sharp), 0.01)
        greens = pixels("out.png", soft)[1::4]
        self.assertLess(max(greens) - min(greens), 0.4)

    def test_it_says_how_it_read_a_map(self):
        write_pfm("midas.pfm", halves(900, 20))
        write_exr("render.exr", {"R": (HALF, halves(0, 1)), "Z": (FLOAT, halves(2, 50))})
        for name, reading in {"midas.pfm": "disparity", "render.exr": "distance"}.items():
            with self.subTest(name):
                said = self.remarks(f"blur in.png -o out.png --radius 5 --depth {name}")
                self.assertRegex(said, rf"\Aphasor: {name}: [^\n]* read as {reading}[^\n]*\n\Z")
                self.assert_sharp(TOP, BOTTOM)
        self.succeed("blur in.png -o out.png --radius 5 --depth midas.pfm --depth-units distance")
        self.assert_sharp(BOTTOM, TOP)

    def test_a_likely_mistake_gets_a_warning(self):
        draw("turned.png", scene="-size 64x96 gradient:")
        self.assertRegex(self.remarks("blur in.png -o out.png --depth turned.png"),
                         r"\Aphasor: warning: turned.png: .*64.*96.*96.*64")

    def test_an_estimators_raw_values_are_not_read_back_to_front_in_silence(self):
        metres = [[min(100 / max(y - 20, 1e-9), 80)] * 96 for y in range(64)]
        write_pfm("metres.pfm", metres)
        write_exr("disparity.exr", {"Z": (FLOAT, [[100 / z for z in row] for row in metres])})
        samples = " ".join(str(round(256 * z)) for row in metres for z in row)
        Path("metres.pgm").write_text(f"P2 96 64 65535 {samples}")
        for name in ["metres.pfm", "metres.pgm", "disparity.exr"]:
            units = "disparity" if "disparity" in name else "distance"
            line = f"depth in.png -o out.png --depth {name}"
            self.assertRegex(self.remarks(line), f"warning: {name}: .*depth-units to {units}")
            self.succeed(f"{line} --depth-units {units}")
            self.assert_close(pixels("out.png", "-crop 1x64+0+0")[::4 * 63], [0, 1], 0.01)

    def test_focus_at_a_point(self):
        draw("map.png", scene="-size 96x32 xc:gray80 xc:gray10 -append")
        for point, sharp, soft in [("0.5,0.1", TOP, BOTTOM), ("1,1", BOTTOM, TOP)]:
            self.succeed(f"blur in.png -o out.png --radius 7 --depth map.png --focus-at {point}")
            self.assert_sharp(sharp, soft)

    def test_a_shape_stays_sharp(self):
        band = "blur in.png -o out.png --radius 5 --shape band --size 0.6 --falloff 0.1"
        self.succeed(f"{band} --center-y 0")
        self.assert_sharp(TOP, BOTTOM)
        self.succeed(f"{band} --focus-at 0.5,1")
        self.assert_sharp(BOTTOM, TOP)

    def test_a_phones_map_original_and_focus_are_used(self):
        draw("sharp.jpg", scene=NOISE)
        draw("photo.jpg", scene="-size 96x64 xc:gray -type TrueColor")
        draw("map.png", scene="-size 24x8 xc:black xc:white -append")
        add_gdepth("photo.jpg", "map.png", "sharp.jpg", focus=(0.5, 0.9))
        line = "blur photo.jpg -o out.png --radius 5 --embedded-depth"
        self.assertRegex(self.remarks(line), "(?s)sharp original.*camera had it, at 0.50,0.90")
        self.assert_sharp(BOTTOM, TOP, "sharp.jpg")
        self.assertNotIn("camera", self.remarks(f"{line} --focus-at 0.5,0.1"))
        self.assert_sharp(TOP, BOTTOM, "sharp.jpg")
        self.assertNotIn("DepthImage", tags("out.png"))

    def test_a_photo_that_names_no_focus_is_focused_on_its_middle(self):
        draw("photo.jpg", scene=NOISE)
        draw("map.png", scene="-size 24x5 xc:black -size 24x11 xc:white -append")
        add_gdepth("photo.jpg", "map.png")
        line = "blur photo.jpg -o out.png --radius 5 --embedded-depth"
        self.assertRegex(self.remarks(line), r"\Aphasor: photo.jpg: [^\n]* on its middle.\n\Z")
        self.assert_sharp(BOTTOM, "-crop 96x12+0+0", "photo.jpg")
        self.succeed(f"{line} --focus 1")
        self.assert_sharp("-crop 96x12+0+0", BOTTOM, "photo.jpg")

    def test_a_photo_without_depth_is_named(self):
        self.refuse("blur in.png -o out.png --embedded-depth", "in.png", "no depth map")
        self.refuse("depth in.png -o out.png", "in.png", "no depth map")

    def test_depth_writes_the_map_upright_at_the_photos_size(self):
        draw("photo.jpg")
        draw("map.png", scene="-size 24x8 xc:black xc:white -append")
        tool("exiftool", "-n", "-Orientation=6", "photo.jpg")
        add_gdepth("photo.jpg", "map.png")
        self.succeed("depth photo.jpg -o maps/")
        self.assertEqual(describe("maps/photo.png", "%wx%h %z"), "64x96 16")
        # A phone's map is refined, so its outline is as crisp as the photo's.
        row = pixels("maps/photo.png", "-crop 4x1+30+20")[::4]
        self.assert_close(row, [0, 0, 1, 1], 0.1)

    def test_a_written_map_blurs_as_the_given_one(self):
        write_pfm("midas.pfm", [[20 + 9 * x + y for x in range(48)] for y in range(32)])
        self.remarks("blur in.png -o given.png --depth midas.pfm --invert-depth")
        for name in ["map.png", "map.exr"]:
            self.remarks(f"depth in.png -o {name} --depth midas.pfm --invert-depth")
            self.succeed(f"blur in.png -o out.png --depth {name}")
            self.assert_close(pixels("out.png"), pixels("given.png"), 0.005)
