"""No file, page or tag is lost in silence, and no sharp preview is kept."""

import shutil
import struct
from pathlib import Path

from craft import add_exif, add_gdepth, add_segment, add_xmp, write_tiff
from harness import CommandTest, describe, draw, tags, tool

RIGHTS = ('<dc:rights xmlns:dc="http://purl.org/dc/elements/1.1/"><rdf:Alt>'
          '<rdf:li xml:lang="x-default">Mine</rdf:li></rdf:Alt></dc:rights>')


class LossTest(CommandTest):
    def setUp(self):
        super().setUp()
        draw("a.jpg")
        draw("map.png", scene="-size 96x64 gradient:black-white")

    def test_a_map_and_its_photo_do_not_replace_each_other(self):
        add_gdepth("a.jpg", "map.png")
        Path("link.jpg").symlink_to("a.jpg")
        for output in ["a.jpg", "link.jpg", "../work/a.jpg"]:
            self.refuse(f"depth a.jpg -o {output}", "would replace its photo", status=2)
        for command in ["blur", "depth"]:
            self.refuse(f"{command} a.jpg --depth map.png -o map.png", "its depth map", status=2)
        self.refuse("blur a.jpg --depth . -o ./ --format png", "no depth map has this name")
        shutil.copy("map.png", "a_depth.png")
        self.refuse("blur a.jpg --depth . -o a_depth.png", "its depth map", status=2)
        self.assertRegex(self.remarks("blur a.jpg -o a.jpg"), "warning: a.jpg: .*its depth map")
        self.succeed("blur a.jpg -o a.jpg")
        Path("a.jpg").write_bytes(Path("a.jpg").read_bytes() + b"\0\0\0\x18ftypmp42 a clip")
        self.assertIn("other pictures", self.remarks("blur a.jpg -o a.jpg"))

    def test_a_file_that_holds_more_than_the_picture_is_not_replaced(self):
        tool("convert", "a.jpg", "map.png", "pages.tif")
        write_tiff("channels.tif", [1, 2, 3, 4], "B", 4, {338: 0})
        write_tiff("layers.tif", [1, 2, 3], "B", 3, {37724: 0})
        tool("heif-enc", "a.jpg", "a.jpg", "-o", "burst.heic")
        for name, loss in {"pages.tif": "2 pictures", "channels.tif": "channels",
                           "layers.tif": "layers", "burst.heic": "2 pictures"}.items():
            with self.subTest(name):
                self.refuse(f"blur {name} -o {name}", name, loss, "not replaced")
                with open(name, "rb") as opened:
                    self.refuse(f"blur - -o {name}", "not replaced", stdin=opened)
                self.assertRegex(self.remarks(f"blur {name} -o out.jpg"),
                                 rf"\Aphasor: warning: {name}: [^\n]*{loss}[^\n]*\n\Z")

    def test_a_tiffs_thumbnail_is_neither_a_page_nor_the_picture(self):
        tool("convert", "-size", "8x8", "xc:red", "a.jpg", "scan.tif")
        tool("tiffset", "-d", "0", "-s", "254", "1", "scan.tif")
        self.succeed("blur scan.tif -o scan.tif")
        self.assertEqual(describe("scan.tif", "%wx%h"), "96x64")

    def test_replacing_a_file_beside_the_inputs_is_said(self):
        draw("a.png")
        self.assertRegex(self.remarks("blur a.png -o ./ --format jpeg"),
                         r"\Aphasor: warning: ./a.jpg: [^\n]* replaced [^\n]* a.png\n\Z")
        self.succeed("blur a.png -o ./ --format webp")
        for _ in range(2):
            self.succeed("blur a.png -o out/")

    def test_flawed_xmp_is_kept_or_named(self):
        shutil.copy("a.jpg", "broken.jpg")
        add_xmp("a.jpg", 'xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmp:Rating="3"',
                RIGHTS + "<xmp:Rating>3</xmp:Rating>")
        self.succeed("blur a.jpg -o out.tif")
        self.assertEqual((tags("out.tif")["Rights"], tags("out.tif")["Rating"]), ("Mine", 3))
        add_xmp("broken.jpg", "", RIGHTS + "<open>")
        self.assertRegex(self.remarks("blur broken.jpg -o out.jpg"), "warning: broken.jpg: .*XMP")

    def test_extended_xmp_is_read_and_written(self):
        kept = {"Description": "x" * 140000, "Title": "Été"}
        Path("long.txt").write_text(kept["Description"])
        tool("exiftool", "-XMP:Description<=long.txt", "-XMP:Title=Été", "a.jpg")
        self.succeed("blur a.jpg -o b.png")
        self.succeed("blur b.png -o c.jpg")
        for name in ["b.png", "c.jpg"]:
            self.assertEqual({tag: tags(name).get(tag) for tag in kept}, kept)

        whole = Path("c.jpg").read_bytes()
        Path("c.jpg").write_bytes(whole.replace(b"xmp/extension/", b"xmp/lost-part/", 1))
        self.assertIn("a part of its XMP", self.remarks("blur c.jpg -o d.jpg"))
        self.assertEqual(tags("d.jpg")["Title"], "Été")

    def test_each_file_of_a_batch_keeps_its_own_prefixes(self):
        spaces = {"one": ("GImage", "urn:mine/"), "two": ("own", "urn:mine/"),
                  "three": ("own", "urn:yours/")}
        for stem, (prefix, space) in spaces.items():
            shutil.copy("a.jpg", f"{stem}.jpg")
            add_exif(f"{stem}.jpg", "Phasor", b"note")
            add_xmp(f"{stem}.jpg", f'xmlns:{prefix}="{space}" {prefix}:Data="{stem}"')
        for extension in ["jpg", "tif"]:
            self.succeed(f"blur one.jpg two.jpg three.jpg -o out --format {extension}")
            for stem, (prefix, space) in spaces.items():
                packet = tool("exiftool", "-b", "-XMP", f"out/{stem}.{extension}").decode()
                self.assertIn(f'xmlns:{prefix}="{space}" {prefix}:Data="{stem}"', packet)

    def test_no_preview_survives_in_a_makers_note_or_in_iptc(self):
        draw("small.jpg", scene="-size 16x16 -seed 1 xc:gray +noise Random")
        preview = Path("small.jpg").read_bytes()
        raw = bytes(range(200))

        def olympus(place):  # A directory with one tag, a thumbnail.
            return b"OLYMP\0\1\0" + struct.pack("<HHHIII", 1, 0x100, 7, 200, place + 26, 0) + raw

        notes = {"known": ("OLYMPUS", olympus), "unknown": ("Acme", b"lens 50mm" + preview),
                 "disguised": ("Acme", b"lens 50mm\0" + preview[1:])}
        for stem, (make, note) in notes.items():
            shutil.copy("a.jpg", f"{stem}.jpg")
            add_exif(f"{stem}.jpg", make, note)
        tool("exiftool", "-IPTC:ObjectPreviewData<=small.jpg", "-IPTC:City=Paris", "a.jpg")
        self.succeed("blur a.jpg -o b.jpg")
        self.assertEqual({"City", "ObjectPreviewData"} & set(tags("b.jpg")), {"City"})
        for extension in ["jpg", "tif"]:
            self.succeed(f"blur -o out --format {extension}", *(f"{stem}.jpg" for stem in notes))
            for stem, (make, _) in notes.items():
                result = Path(f"out/{stem}.{extension}").read_bytes()
                self.assertNotIn(raw if stem == "known" else preview[-60:-2], result)
                self.assertIn(b"lens 50mm" if make == "Acme" else b"OLYMPUS", result)

    def test_faces_and_the_subject_turn_with_the_picture(self):
        tool("exiftool", "-n", "-EXIF:Orientation=6", "-EXIF:SubjectArea=24 16 20 10",
             "-EXIF:XResolution=300", "-EXIF:YResolution=150",
             "-RegionInfo={RegionList=[{Type=Face,Area={X=0.25,Y=0.25,W=0.2,H=0.1}}]}", "a.jpg")
        self.succeed("blur a.jpg -o out.jpg")
        found = tags("out.jpg")
        self.assertEqual(found["SubjectArea"], "48 24 10 20")
        self.assertEqual([found[f"RegionArea{side}"] for side in "XYWH"], [0.75, 0.25, 0.1, 0.2])
        self.assertEqual(tool("exiftool", "-b", "-EXIF:XResolution", "out.jpg"), b"150")

    def test_exif_that_cannot_be_read_is_named(self):
        add_segment("a.jpg", 0xe1, b"Exif\0\0no directory")
        self.assertRegex(self.remarks("blur a.jpg -o out.jpg"), "warning: a.jpg: .*Exif")
