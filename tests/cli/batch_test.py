"""phasor blur: batches, threads, and where results go."""

import os
import shutil
import subprocess
from pathlib import Path

from harness import NOISE, CommandTest, draw, pixels


class BatchTest(CommandTest):
    def setUp(self):
        super().setUp()
        draw("in.png", scene=NOISE)

    def blurred(self):
        self.succeed("blur in.png -o out.png")
        return pixels("out.png")

    def test_strips_are_the_same_on_any_number_of_threads(self):
        draw("tall.png", scene=NOISE.replace("96x64", "96x1600"))
        for threads in "13":
            self.environment["GEGL_THREADS"] = threads
            self.succeed(f"blur tall.png -o {threads}.png --radius 6 --lamp-boost 0.5")
        self.assert_close(pixels("1.png"), pixels("3.png"), 1e-4)

    def test_grain_differs_within_a_batch_unless_a_seed_is_given(self):
        for stem in "abc":
            shutil.copy("in.png", f"{stem}.png")

        def grainy(pictures, options=""):
            self.succeed(f"blur {pictures} -o out/ --grain 0.5 {options}")
            return [pixels(f"out/{name}") for name in pictures.split()]

        a, b, c = grainy("a.png b.png c.png")
        self.assertTrue(a != b != c != a)
        self.assertEqual(grainy("c.png a.png"), [c, a])
        self.assertEqual(grainy("a.png b.png", "--seed 0"), 2 * grainy("c.png"))

    def test_a_folder_of_depth_maps(self):
        Path("maps").mkdir()
        for stem, depth in [("near", "white"), ("far", "black")]:
            shutil.copy("in.png", f"{stem}.png")
            draw(f"maps/{stem}.tif", scene=f"-size 8x8 xc:{depth} -depth 8")
        self.remarks("blur near.png far.png --depth maps -o out")
        self.assert_close(pixels("out/near.png"), pixels("in.png"), 1e-3)
        self.assert_close(pixels("out/far.png"), self.blurred(), 0.02)
        self.refuse("blur in.png --depth maps -o out", "in.png", "no depth map")
        self.refuse("blur near.png --depth maps -o maps --format tiff", "would replace")

    def test_maps_are_found_under_estimators_names(self):
        Path("maps").mkdir()
        maps = {"a": "a_depth.png", "b": "b-0000.png", "c": "c.png.png", "d-1": "d-1_depth.png"}
        for stem in [*maps, "d", "e"]:
            shutil.copy("in.png", f"{stem}.png")
        for name in [*maps.values(), "ab.png", "e_1.png", "e_2.png"]:
            draw(f"maps/{name}", scene="-size 12x8 gradient:black-white")
        said = self.remarks("blur --depth maps -o out", *(f"{stem}.png" for stem in maps))
        self.assertEqual(said.splitlines(), [f"phasor: {stem}.png: its depth map is maps/{name}"
                                             for stem, name in maps.items()])
        self.refuse("blur d.png --depth maps -o out", "no depth map")
        self.refuse("blur e.png --depth maps -o out", "several depth maps")
        self.refuse("blur d.png --depth . -o out", "no depth map")
        shutil.copy("maps/a_depth.png", ".")
        for folder in [".", "maps"]:
            self.assertIn(f"{folder}/a_depth.png",
                          self.remarks(f"blur a.png --depth {folder} -o a_blurred.jpg"))

    def test_a_dash_is_standard_input_or_output(self):
        def piped(line, name):
            with self.start(line, stdin=subprocess.PIPE, encoding=None) as process:
                output, errors = process.communicate(Path(name).read_bytes())
            self.assertEqual((process.returncode, errors), (0, b""))
            return output

        Path("temporary").mkdir()
        self.environment["TMPDIR"] = "temporary"
        draw("map.png", scene="-size 12x8 gradient:black-white")
        for line, source, extension in [("-", "in.png", "png"), ("- --format exr", "in.png", "exr"),
                                        ("in.png --depth - --format tiff", "map.png", "tif")]:
            self.succeed(f"blur {f'{line} '.replace('- ', f'{source} ')} -o out.{extension}")
            before = self.files()
            self.assertEqual(piped(f"blur {line} -o -", source),
                             Path(f"out.{extension}").read_bytes())
            self.assertEqual(self.files(), before)
        piped("blur - -o back.png --radius 0", "out.exr")
        self.assert_close(pixels("back.png"), pixels("out.png"), 1e-3)

        for line in ["- -o out/", "- --depth - -o out.png", "in.png map.png -o -"]:
            self.refuse(f"blur {line}", status=2)
        self.refuse("blur - -o -", "-: the file is empty", stdin=subprocess.DEVNULL)
        with open("/dev/full", "wb") as full:
            self.refuse("blur in.png -o -", "standard output: No space", stdout=full)

    def test_a_batch_replaces_neither_originals_nor_its_own_results(self):
        self.refuse("blur in.png -o .", "in.png", "would replace")
        Path("other").mkdir()
        draw("other/in.png")
        with self.start("blur in.png other/in.png -o out") as process:
            self.assertIn("other/in.png: out/in.png", process.communicate()[1])
        self.assertEqual((process.returncode, pixels("out/in.png")), (1, self.blurred()))

    def test_a_replaced_file_keeps_its_permissions_and_links(self):
        expected = self.blurred()
        Path("in.png").chmod(0o640)
        Path("link.png").symlink_to("in.png")
        self.succeed("blur in.png -o link.png")
        self.assertEqual(pixels("in.png"), expected)
        self.assertEqual(Path("in.png").stat().st_mode & 0o777, 0o640)

    def test_any_name_works_in_any_locale(self):
        self.environment["LC_ALL"] = "C"
        names = ["-été.png", os.fsdecode(b"latin \xe9.png")]
        for name in names:
            shutil.copy("in.png", name)
        self.succeed("blur -o où/ --", *names)
        self.assertCountEqual(os.listdir("où"), names)

    def test_progress_shows_on_a_terminal(self):
        shutil.copy("in.png", "next.png")
        shown = self.on_terminal("blur in.png next.png -o out")
        self.assertRegex(shown, r"(?s) 0% 1/2 in.png.*[1-9]0% 2/2 next.png")
        self.assertTrue(shown.endswith("\r\033[K"))
