"""phasor models. A hub that has the right file is in tests/models, where a listing can be made."""

import http.server
import os
import pty
import threading
from pathlib import Path

from harness import CommandTest, ModelTest, draw, stand_ins


class ConsentTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.requests = requests = []

        class Refusing(http.server.BaseHTTPRequestHandler):
            def do_GET(self):
                requests.append(self.path)
                self.send_error(403)

            def log_message(self, *arguments):
                pass

        hub = http.server.HTTPServer(("127.0.0.1", 0), Refusing)
        threading.Thread(target=hub.serve_forever, args=[0.01]).start()
        self.addCleanup(hub.server_close)
        self.addCleanup(hub.shutdown)
        self.address = f"http://127.0.0.1:{hub.server_port}"
        self.environment.update(HF_ENDPOINT=self.address, HF_HUB_OFFLINE="0", no_proxy="*")

    def answer(self, text):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        os.write(ours, text)
        with self.start("models get", stdin=theirs) as process:
            return process.communicate()[1]

    def test_nothing_is_asked_of_the_hub_without_a_yes(self):
        facts = ["99.1", "Apache-2.0", f"{self.address}/onnx-community/depth-anything-v2-small"]
        with open(os.devnull) as nobody:
            self.refuse("models get", *facts, "--yes", stdin=nobody)
        for text in [b"\n", b"no\n", b"yesterday\n", b"\x04"]:
            said = self.answer(text)
            for words in [*facts, "Nothing was downloaded"]:
                self.assertIn(words, said)
        draw("a.png")
        self.refuse("blur a.png -o b.png --depth-source auto", "phasor models get")
        self.assertIn("not installed", self.succeed("models"))
        self.assertEqual(self.requests, [])

    def test_a_yes_asks_the_hub_unless_it_is_offline(self):
        self.assertIn("HTTP 403", self.answer(b" Y \n"))
        self.refuse("models get --yes", "HTTP 403")
        self.environment["HF_HUB_OFFLINE"] = "1"
        self.refuse("models get --yes", "HF_HUB_OFFLINE")
        self.assertEqual(len(self.requests), 2)


class StoreTest(ModelTest):
    def test_a_model_is_imported_used_verified_and_removed(self):
        stand_ins("green")
        draw("a.png")
        self.assertIn("the default", self.succeed("models import green.onnx"))
        Path("green.onnx").unlink()
        self.assertRegex(self.succeed("models list"), r"(?m)^green .* imported, the default$")
        self.assertIn('"green"', self.remarks("depth a.png -o map.png --depth-source auto"))
        self.succeed("depth a.png -o map.png --depth-source auto --depth-model green")
        self.assertIn("gives a map", self.succeed("models verify"))
        os.truncate(self.models / "green.onnx", 50)
        self.refuse("models verify green", "green is cut short")
        self.succeed("models remove green")
        self.refuse("models remove green", '"green"')
        self.refuse("models verify", "none is installed")

    def test_they_live_in_the_data_folder_by_default(self):
        del self.environment["PHASOR_MODELS"]
        self.environment["XDG_DATA_HOME"] = str(Path.cwd())
        self.assertIn(f"kept in {Path.cwd()}/phasor/models.", self.succeed("models"))

    def test_mistakes_are_refused(self):
        self.refuse("models import absent.onnx", "absent.onnx: No such file")
        for words in ["fetch", "import", "remove", "list all", "get other"]:
            self.refuse(f"models {words}", status=2)
