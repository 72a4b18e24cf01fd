"""The screen and keys of sv-label."""

import asyncio
import os
import sys
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from enum import Enum
from itertools import accumulate

from prompt_toolkit import PromptSession, utils
from prompt_toolkit.input import create_input
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.layout.processors import Processor, Transformation, TransformationInput
from prompt_toolkit.output import create_output

from svtools.core.errors import printable
from svtools.formats.profile import in_place, is_spacing_mark, padded
from svtools.system import terminal_path

KEYS = "Enter accepts. Spaces or hyphens cut. Tab skips, Ctrl-Z undoes, Ctrl-D quits."
_WORD_COLUMNS = 22
_IDLE_SECONDS = 0.2


class Key(Enum):
    SKIP = ("tab",)
    UNDO = ("c-z",)
    QUIT = ("c-d", "c-c")


def _lone_marks(text: str) -> list[int]:
    """Find the combining marks that start a morph. A terminal draws them on the space, hiding the
    cut.
    """
    marks = (at for at, letter in enumerate(text) if unicodedata.category(letter)[0] == "M")
    return [at for at in marks if text[at - 1 : at] in ("", " ", "-")]


def _with_circles(text: str) -> str:
    marks = _lone_marks(text)
    return "".join("◌" * (at in marks) + letter for at, letter in enumerate(text))


def _give_marks_room(text: str) -> None:
    """Tell the line editor how wide these marks are shown, so that it places its cursor
    correctly.
    """
    getattr(utils, "_CHAR_SIZES_CACHE", {}).update(dict.fromkeys(filter(is_spacing_mark, text), 1))


class _Visible(Processor):
    """Shows lone marks on a dotted circle, and spells out what would reorder the line."""

    def apply_transformation(self, given: TransformationInput) -> Transformation:
        text = "".join(fragment[1] for fragment in given.fragments)
        marks = set(_lone_marks(text))
        _give_marks_room(text)
        shown = ["◌" * (at in marks) + printable(letter) for at, letter in enumerate(text)]
        starts = list(accumulate(map(len, shown), initial=0))
        return Transformation(
            [("", "".join(shown))],
            lambda at: starts[min(at, len(text))],
            lambda at: bisect_right(starts, at) - 1,
        )


class Terminal:
    """Users' text reaches the line editor only as plain fragments, never as markup."""

    def __init__(self, session: PromptSession[str | Key]) -> None:
        self._session = session

    def say(self, line: str) -> None:
        self._write(printable(line))

    def show(self, word: str, morphs: str, note: str) -> None:
        shown = padded(in_place(_with_circles(morphs)), _WORD_COLUMNS + 4)
        self._write(f"{padded(in_place(word), _WORD_COLUMNS)}   {shown} {note}")

    def _write(self, line: str) -> None:
        self._session.output.write(line.rstrip(" ") + "\n")
        self._session.output.flush()

    def ask(
        self, word: str, text: str, notes: Sequence[str], idle: Callable[[], None]
    ) -> str | Key:
        """Show the word and read the user's reply. `idle` is called periodically while waiting."""

        async def tick() -> None:
            while True:
                await asyncio.sleep(_IDLE_SECONDS)
                try:
                    idle()
                except Exception as error:
                    return app.exit(exception=error)

        def begin() -> None:
            app.create_background_task(tick())

        app = self._session.app
        _give_marks_room("".join([word, *notes]))
        message = [
            *(("italic", printable(note) + "\n") for note in notes),
            ("bold", padded(in_place(word), _WORD_COLUMNS)),
            ("", " > "),
        ]
        try:
            return self._session.prompt(
                list(message), default=text, pre_run=begin, set_exception_handler=False
            )
        except EOFError:
            return Key.QUIT


def _bindings() -> KeyBindings:
    def leave(key: Key) -> Callable[[KeyPressEvent], None]:
        return lambda event: event.app.exit(result=key)

    bindings = KeyBindings()
    for key in Key:
        for name in key.value:
            bindings.add(name)(leave(key))
    return bindings


@contextmanager
def open_terminal() -> Iterator[Terminal]:
    # Asking where the cursor is serves only menus, and some terminals never answer.
    os.environ["PROMPT_TOOLKIT_NO_CPR"] = "1"
    screen = sys.stderr if sys.stderr.isatty() else sys.stdout
    keyboard = sys.stdin.fileno() if sys.stdin.isatty() else terminal_path(screen.fileno())
    assert keyboard is not None
    with (
        open(keyboard, encoding="utf-8", closefd=isinstance(keyboard, str)) as keys,
        open(screen.fileno(), "w", encoding="utf-8", closefd=False) as shown,
    ):
        session = PromptSession[str | Key](
            input=(reader := create_input(keys)),
            output=create_output(shown),
            key_bindings=_bindings(),
            input_processors=[_Visible()],
            erase_when_done=True,
        )
        # Raw between the questions too, or a quick Ctrl-Z would suspend the command.
        with reader.raw_mode():
            yield Terminal(session)
