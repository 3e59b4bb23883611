"""A Jupyter kernel whose cells are statements of the fdds language.

    python3 -m fdds.kernel install
"""

from __future__ import annotations

import argparse
import contextlib
import glob
import json
import os
import re
import sys
import tempfile
import time
from collections.abc import Iterator
from typing import Any, Callable

from ._display import fitted
from ._library import Error, Event, LimitError, context, decode, encode, library, make_text

try:
    from ipykernel.kernelapp import IPKernelApp
    from ipykernel.kernelbase import Kernel
    from jupyter_client.kernelspec import KernelSpecManager
except ModuleNotFoundError as missing:
    if __name__ != "__main__":
        raise
    sys.exit(f"fdds: the kernel needs ipykernel, which is python3-ipykernel in Debian: {missing}")

_VERSION = decode(library.fdds_version())
_MEDIA = {Event.LATEX: "text/latex", Event.HTML: "text/html", Event.SVG: "image/svg+xml"}
_BATCH_SECONDS = 0.2
_MOST_LINES, _MOST_CHARACTERS, _MOST_PIECES = 5000, 10**6, 300  # of one cell's output
_TEXT = r'"(?:[^"\\\n]|\\.)*"'
_WORD = r"[^\W\d][\w']*"


@contextlib.contextmanager
def _hearing(hear: Callable[[int, str], None]) -> Iterator[None]:
    usual, context.hear = context.hear, hear
    try:
        yield
    finally:
        context.hear = usual


def _run(name: str, statements: str, hear: Callable[[int, str], None]) -> None:
    with _hearing(hear):
        context.call(library.fdds_run_cell, encode(name), encode(statements))


def _printable(text: str) -> str:
    """A file's name may hold bytes that are no UTF-8, which JSON cannot carry."""
    return text.encode("utf-8", "surrogateescape").decode("utf-8", "replace")


class Outputs:
    """Turns the events of one cell into Jupyter's messages.

    A browser is slow to take each message, so text is sent in batches, and only so much in all.
    """

    def __init__(self, send: Callable[[str, dict[str, Any]], None]) -> None:
        self.send = send
        self.plain = ""
        self.failure = ""
        self.follows_figure = False
        self.stream = ""
        self.batch: list[str] = []
        self.sent_at = 0.0
        self.lines = self.characters = self.pieces = 0
        self.is_full = False

    def flush(self) -> None:
        if text := "".join(self.batch):
            self.batch = []
            self.send("stream", {"name": self.stream, "text": text})
            self.sent_at = time.monotonic()

    def _stop(self) -> None:
        self.flush()
        self.is_full = True
        note = "\nnote: this cell's further output is not shown; save writes results to a file\n"
        self.send("stream", {"name": "stderr", "text": note})

    def _begin_piece(self, stream: str) -> bool:
        """A piece is a figure, or a run of text in one stream. False if there are too many."""
        self.flush()
        self.stream = stream
        self.pieces += 1
        if self.pieces > _MOST_PIECES:
            self._stop()
        return not self.is_full

    def _write(self, stream: str, text: str) -> None:
        if stream != self.stream and not self._begin_piece(stream):
            return
        lines = text[: _MOST_CHARACTERS - self.characters].splitlines(keepends=True)
        shown = "".join(lines[: _MOST_LINES - self.lines])
        self.batch.append(shown)
        self.lines += shown.count("\n")
        self.characters += len(shown)
        if shown != text:
            self._stop()

    def hear(self, kind: int, text: str) -> None:
        if kind == Event.FAILURE:
            self.failure += _printable(text)
        if self.is_full:
            return
        text = _printable(text)
        if kind == Event.OUTPUT:
            if text := text.lstrip("\n") if self.follows_figure else text:
                self.follows_figure = False
                self._write("stdout", text)
        elif kind == Event.NOTE:
            self._write("stderr", f"note: {text}\n")
        elif kind == Event.PLAIN:
            self.plain = text.rstrip("\n")
        elif kind in _MEDIA and self._begin_piece(""):
            figure = f"${text}$" if kind == Event.LATEX else fitted(text)
            data = {"text/plain": self.plain, _MEDIA[kind]: figure}
            self.follows_figure = True
            self.send("display_data", {"data": data, "metadata": {}})
        if time.monotonic() - self.sent_at > _BATCH_SECONDS:
            self.flush()


def completions(line: str) -> tuple[str, list[str]]:
    """The unfinished end of a line, and what it may be: a word, or in quotes a file."""
    rest = re.sub(_TEXT, " ", line)
    if '"' in rest:
        start = rest.partition('"')[2]
        paths = glob.glob(glob.escape(start) + "*")
        return start, sorted(_printable(path) + "/" * os.path.isdir(path) for path in paths)
    word = re.search(_WORD + "$", rest)
    start = word[0] if word else ""
    return start, sorted({w for w in make_text(library.fdds_words).split() if w.startswith(start)})


def topics(code: str, cursor: int) -> Iterator[str]:
    """The word at the cursor, and then the functions whose brackets it is in, innermost first."""
    code = re.sub(_TEXT, lambda text: " " * len(text[0]), code)
    words = re.finditer(_WORD, code)
    yield from (word[0] for word in words if word.start() <= cursor <= word.end())
    calls = []
    for bracket in re.finditer(rf"({_WORD})?\(|\)", code[:cursor]):
        if bracket[0] != ")":
            calls.append(bracket[1])
        elif calls:
            calls.pop()
    yield from filter(None, reversed(calls))


def help_on(topic: str) -> str:
    pieces: list[str] = []
    with contextlib.suppress(Error):
        _run("", f"help {topic}", lambda kind, text: pieces.append(text * (kind == Event.OUTPUT)))
    return "".join(pieces)


class FddsKernel(Kernel):  # type: ignore[misc]
    implementation = "fdds"
    implementation_version = _VERSION
    banner = f"fdds {_VERSION}. Type `help` for a tour."
    # Julia's highlighting fits: # begins a comment, and `end` closes a block.
    language_info = {
        "name": "fdds",
        "version": _VERSION,
        "mimetype": "text/plain",
        "file_extension": ".fdds",
        "codemirror_mode": "julia",
        "pygments_lexer": "julia",
    }

    def do_execute(self, code: str, silent: bool, *_: object, **__: object) -> dict[str, Any]:
        def send(kind: str, content: dict[str, Any]) -> None:
            if not silent:
                self.send_response(self.iopub_socket, kind, content)

        outputs = Outputs(send)
        reply = {"execution_count": self.execution_count}
        try:
            try:
                _run(f"<cell {self.execution_count}>", code, outputs.hear)
            finally:
                outputs.flush()
            return {**reply, "status": "ok", "payload": [], "user_expressions": {}}
        except KeyboardInterrupt:
            name = message = "interrupted"
        except Exception as error:  # without a reply, the notebook would wait for ever
            name = "limit" if isinstance(error, LimitError) else "error"
            message = _printable(str(error))
        lines = (outputs.failure or message).splitlines()
        failure = {"ename": name, "evalue": message, "traceback": lines}
        send("error", failure)
        return {**reply, "status": "error", **failure}

    def do_complete(self, code: str, cursor_pos: int) -> dict[str, Any]:
        start, matches = completions(code[:cursor_pos].rpartition("\n")[2])
        place = {"cursor_start": cursor_pos - len(start), "cursor_end": cursor_pos}
        return {"status": "ok", "matches": matches, "metadata": {}, **place}

    def do_inspect(self, code: str, cursor_pos: int, *_: object, **__: object) -> dict[str, Any]:
        text = next(filter(None, map(help_on, topics(code, cursor_pos))), "")
        data = {"text/plain": text} if text else {}
        return {"status": "ok", "found": bool(text), "data": data, "metadata": {}}


def install(prefix: str | None) -> str:
    """Gives the folder that Jupyter finds it in. Without a prefix, that is the user's own."""
    command = [sys.executable, "-m", "fdds.kernel", "run", "{connection_file}"]
    spec: dict[str, object] = {"argv": command, "display_name": "fdds", "language": "fdds"}
    if path := os.environ.get("PYTHONPATH"):
        spec["env"] = {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, path.split(os.pathsep)))}
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)  # the copy keeps this, and under a prefix it is for every user
        with open(os.path.join(folder, "kernel.json"), "w", encoding="utf-8") as file:
            json.dump(spec, file, indent=1)
        manager = KernelSpecManager()
        return str(manager.install_kernel_spec(folder, "fdds", user=not prefix, prefix=prefix))


def main() -> None:
    parser = argparse.ArgumentParser("python3 -m fdds.kernel")
    commands = parser.add_subparsers(dest="command", required=True)
    installing = commands.add_parser("install", help="register the kernel with Jupyter")
    place = installing.add_mutually_exclusive_group()
    place.add_argument("--user", action="store_true", help="for you alone, which is the default")
    place.add_argument("--sys-prefix", action="store_true", help="in this Python's environment")
    place.add_argument("--prefix", help="under this, such as /usr/local, and not for one user")
    commands.add_parser("run", help="what Jupyter starts").add_argument("connection_file")
    given, unknown = parser.parse_known_args()
    if given.command == "run":
        arguments = ["-f", given.connection_file, *unknown]
        IPKernelApp.launch_instance(arguments, kernel_class=FddsKernel)
    elif unknown:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    else:
        try:
            folder = install(sys.prefix if given.sys_prefix else given.prefix)
            print(f"The kernel fdds is in {folder}")
        except OSError as error:
            sys.exit(f"fdds: cannot install the kernel: {error}")


if __name__ == "__main__":
    main()
