"""What a file of weights records of its making: a checksum of the data, and the settings."""

import ast
import hashlib
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePosixPath

from training.lemma_sets import WITH_LEMMAS

SEGMENTER_MODULES = ("lists", "segmenter_network", "cuts", "corrections")
MORPHOLOGY_MODULES = ("role_networks", "stem_networks")
_TRAINED_ON = ("languages.tsv", "words.tsv", "train.tsv", "dev.tsv", "roles.tsv", "lemmas.tsv")


def _is_trained_on(path: str) -> bool:
    *folders, name = PurePosixPath(path).parts
    return name in _TRAINED_ON and (folders[:1] != ["lemmas"] or folders[1] in WITH_LEMMAS)


def data_checksum(checksums: Mapping[str, str]) -> str:
    """One SHA-256 for the files that training reads, from the SHA-256 of each file by its path."""
    paths = sorted(filter(_is_trained_on, checksums))
    return hashlib.sha256("".join(f"{checksums[p]}  {p}\n" for p in paths).encode()).hexdigest()


def settings(modules: Sequence[str]) -> dict[str, str]:
    """Each constant of these modules, as it is written. They are not imported, as JAX is slow."""
    found = {}
    for module in modules:
        for node in ast.parse(Path(__file__).with_name(f"{module}.py").read_text("utf-8")).body:
            if isinstance(node, ast.Assign) and (names := ast.unparse(node.targets[0])).isupper():
                found[f"{module}: {names.strip('()')}"] = ast.unparse(node.value)
    return found


def training_record(data: Path, modules: Sequence[str]) -> dict[str, object]:
    checksums = {
        path.relative_to(data).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in data.rglob("*.tsv")
    }
    return {"data_sha256": data_checksum(checksums), "settings": settings(modules)}
