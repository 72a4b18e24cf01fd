"""The files of a folder that is given in the place of one."""

import os
import re

from svtools.core.errors import SvtoolsError

_HIDDEN_OR_BACKUP = re.compile(r"^\.|^~\$|~$|\.bak$|\.eaf\.\d{3}$", re.IGNORECASE)


def files_under(path: str) -> list[tuple[str, str | None]]:
    """Each file in a folder and below it, in order, with the folder. A file is given with None."""
    if path == "-" or not os.path.isdir(path):
        return [(path, None)]
    found = []
    for folder, folders, names in os.walk(path):
        folders[:] = [name for name in folders if not _HIDDEN_OR_BACKUP.search(name)]
        found += [
            os.path.join(folder, name) for name in names if not _HIDDEN_OR_BACKUP.search(name)
        ]
    if not (found := sorted(filter(os.path.isfile, found))):
        raise SvtoolsError("the folder has no files; check the path", path)
    return [(name, path) for name in found]
