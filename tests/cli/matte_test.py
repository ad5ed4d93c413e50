"""What the command does with a matte."""

from pathlib import Path

from harness import CommandTest, draw, pixels

# A body, and two slanted strands that are a pixel wide.
SUBJECT = "-fx max(j>47,0.7*max(0,1-min(abs(i-20-j/7),abs(i-60-j/5))))"


class MatteTest(CommandTest):
    def setUp(self):
        super().setUp()
        draw("matte.png", scene=f"-size 96x64 xc:black {SUBJECT} -depth 8")
        # Laid over the wall in linear light.
        draw("in.png", scene="-size 96x64 xc:gray(60%) xc:gray(3%) matte.png -composite "
                             "-set colorspace RGB -colorspace sRGB -depth 8")

    def test_thin_strands_survive(self):
        self.succeed("blur in.png -o out.png --radius 16 --matte matte.png")
        self.assert_close(pixels("out.png"), pixels("in.png"), 6 / 255)
        self.succeed("blur in.png -o out.png --radius 16 --depth matte.png")
        changes = [abs(a - b) for a, b in zip(pixels("out.png"), pixels("in.png"))]
        self.assertGreater(max(changes), 0.1)

    def test_one_folder_holds_maps_and_mattes(self):
        Path("maps").mkdir()
        draw("maps/in_depth.png", scene="-size 96x64 gradient:black-white")
        line = "blur in.png -o out.png --depth maps --matte maps"
        self.refuse(line, "in.png", "no matte has this name")
        Path("matte.png").rename("maps/in-matte.png")
        said = self.remarks(line)
        self.assertIn("its depth map is maps/in_depth.png", said)
        self.assertIn("its matte is maps/in-matte.png", said)

    def test_a_warning_names_the_matte(self):
        draw("blank.png", scene="-size 96x64 xc:black")
        self.assertRegex(self.remarks("blur in.png -o out.png --matte blank.png"),
                         r"\Aphasor: warning: blank.png: The matte is blank")

    def test_refusals(self):
        self.refuse("blur in.png -o out.png --matte missing.png", "missing.png")
        self.refuse("blur in.png -o matte.png --matte matte.png", "replace its matte", status=2)
        self.refuse("blur in.png -o out.png --auto-matte", "--auto-matte needs", status=2)
        self.refuse("blur in.png -o out.png --depth matte.png --matte matte.png --auto-matte",
                    "exclude each other", status=2)
