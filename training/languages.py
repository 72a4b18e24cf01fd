"""Learn what the package ships of each ready-made language: python -m training.languages [CODE]...

Writes svtools/languages/fitted/CODE.xz from the language's labelled words, wordfreq and simplemma.
What is still current in a file is kept, so remove the file to learn it all again.
"""

import sys

from svtools.core.parallel import in_processes
from svtools.languages.building import Builder
from svtools.languages.fitted import write_fitted
from svtools.languages.frequencies import LANGUAGES
from svtools.languages.sources import labels_path


def refit(code: str) -> str:
    builder = Builder(code)
    write_fitted(code, builder.finish(builder.shipped() or builder.learn_cuts())[1])
    return code


if __name__ == "__main__":
    for done in in_processes(refit, sys.argv[1:] or list(filter(labels_path, LANGUAGES))):
        print(done, file=sys.stderr)
