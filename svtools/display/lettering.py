"""The text of a figure. It is plain: a word is never read as mathematics."""

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from svtools.core.errors import printable
from svtools.display.style import POINTS, make_taller, wrapped

_MAIN_FONT = "DejaVu Sans"


def titled(figure: Figure, title: str) -> Figure:
    """Add the title, make all text plain, and find fonts for its letters."""
    if title:
        lines = [wrapped(line, 0.9 * figure.get_figwidth()) for line in title.split("\n")]
        figure.suptitle(title := "\n".join(lines), fontsize=POINTS + 1)
        make_taller(figure, 1.5 + title.count("\n"))
    texts = [text for text in figure.findobj(Text) if isinstance(text, Text)]
    for text in texts:
        text.set_text("\n".join(map(printable, text.get_text().split("\n"))))
    families = _families(
        {ord(letter) for text in texts for letter in text.get_text() if letter.isprintable()}
    )
    for text in texts:
        text.set(parse_math=False, usetex=False, fontfamily=families)
    return figure


def _families(needed: set[int]) -> list[str]:
    families = []
    fonts = font_manager.fontManager.ttflist
    for font in sorted(
        fonts, key=lambda f: (f.name != _MAIN_FONT, "Sans" not in f.name, f.name, f.fname)
    ):
        is_plain = font.weight == 400 and font.style == "normal" and "Last Resort" not in font.name
        if needed and is_plain and (covered := needed & set(FT2Font(font.fname).get_charmap())):
            families.append(font.name)
            needed -= covered
    return families or [_MAIN_FONT]
