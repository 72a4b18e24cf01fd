"""Ways to run the commands: in this process, which is quick, or through a shell."""

import hashlib
import io
import json
import os
import subprocess
import sys
import tempfile
from contextlib import redirect_stderr
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import pytest

from svtools.files.source import Source

ROOT = Path(__file__).resolve().parent.parent
_SHARED = ROOT.parent / "shared" / "data"
DATA = Path(os.environ.get("SVTOOLS_DATA", _SHARED if _SHARED.is_dir() else ROOT / "build/data"))
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="no gold data; run make data")
ENVIRONMENT = os.environ | {
    "PATH": os.pathsep.join(
        [str(ROOT / "bin"), os.path.dirname(sys.executable), os.environ["PATH"]]
    ),
    "PYTHONPATH": str(ROOT),
    # Compiling the package again would take most of the time of each short command.
    "PYTHONDONTWRITEBYTECODE": "",
    "MAKEFLAGS": "",
    "MAKELEVEL": "0",
}


class Result(NamedTuple):
    status: int
    data: bytes
    err: str

    @property
    def out(self):
        assert self.status == 0, self.err
        return self.data.decode()

    @property
    def rows(self):
        return [line.split("\t") for line in self.out.split("\n")[:-1]]

    @property
    def mapping(self):
        return dict(self.rows)

    def column(self, name, word=None):
        header, *rows = self.rows
        return [float(row[header.index(name)]) for row in rows if word in (None, row[0])]

    def refused(self, *parts, status=1):
        assert self.status == status, (self.data[:200], self.err)
        assert self.err.count("\n") == 1, self.err
        assert all(part in self.err for part in parts), self.err
        return True


def as_bytes(text):
    return text if isinstance(text, bytes) else text.encode()


def sv(name, *arguments, given=None, **files):
    """Run sv-NAME on a file called `input`. Each keyword makes a file, which @key names."""
    with tempfile.TemporaryDirectory() as name_of_folder:
        folder = Path(name_of_folder)
        for key, content in (files | ({} if given is None else {"input": given})).items():
            (folder / key).write_bytes(as_bytes(content))
        words = [
            str(folder / a[1:]) if str(a)[1:] in files and a[0] == "@" else str(a)
            for a in arguments
        ]
        words += [str(folder / "input")] * (given is not None) + ["-o", str(folder / "output")]
        with redirect_stderr(io.TextIOWrapper(io.BytesIO())) as errors:
            status = import_module(f"svtools.cli.{name}").main.run(words)
        errors.flush()
        written = (folder / "output").read_bytes() if status == 0 else b""
        assert status == 0 or not (folder / "output").exists()
        assert not list(folder.glob(".*"))
        return Result(status, written, errors.buffer.getvalue().decode().replace(f"{folder}/", ""))


def shell(line, folder, given=b"", **variables):
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", line],
        cwd=folder,
        env=ENVIRONMENT | variables,
        input=as_bytes(given),
        capture_output=True,
        timeout=600,
    )
    return Result(done.returncode, done.stdout, done.stderr.decode())


def start(arguments, folder, **settings):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen(arguments, cwd=folder, env=ENVIRONMENT, **pipes | settings)


class Memory(Source):
    """A source that hands its bytes over in chunks of a chosen size."""

    def __init__(self, data, size=1 << 20, **settings):
        super().__init__("input", **settings)
        self.data, self.size = as_bytes(data), size

    def stored(self, eager, size):
        return (self.data[at : at + self.size] for at in range(0, len(self.data), self.size))


def lines(words):
    return "".join(f"{word}\n" for word in words)


def resealed(model, change):
    header, body = map(json.loads, model.splitlines())
    change(body)
    text = json.dumps(body)
    return json.dumps(header | {"sha256": hashlib.sha256(text.encode()).hexdigest()}) + "\n" + text
