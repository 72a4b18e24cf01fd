"""Writing a Polars frame as lines of tab-separated cells."""

import io
from typing import IO

import polars as pl


def write_frame(out: IO[bytes], frame: pl.DataFrame) -> None:
    # Polars hides the cause of a failed write, so it writes to memory and Python to the file.
    text = io.BytesIO()
    frame.write_csv(text, include_header=False, separator="\t", quote_style="never")
    out.write(text.getbuffer())
