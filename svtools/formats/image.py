"""A figure as PNG, SVG or PDF, with no timestamp or random name in it."""

import io
import warnings
from typing import IO, Any

from matplotlib import rc_context
from matplotlib.figure import Figure

from svtools.core.errors import warn

_METADATA: dict[str, dict[str, Any]] = {
    "png": {},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
}
_SETTINGS: dict[Any, Any] = {"svg.hashsalt": "svtools", "svg.fonttype": "none", "pdf.fonttype": 42}
"""Text stays text. Publishers refuse the Type 3 fonts that a PDF would otherwise have."""
_DPI, _MOST_PIXELS = 300, 8000


def write_image(out: IO[bytes], figure: Figure, kind: str) -> None:
    image = io.BytesIO()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        with rc_context(_SETTINGS):
            dpi = min(_DPI, _MOST_PIXELS / max(figure.get_size_inches()))
            figure.savefig(image, format=kind, dpi=dpi, metadata=_METADATA[kind])
    if kind != "svg" and any("missing from" in str(warning.message) for warning in caught):
        warn("no installed font has some of these letters; install one, or write SVG")
    out.write(image.getbuffer())
