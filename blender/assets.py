"""The files that go with the scene, and those that only the import needs."""

import hashlib
import itertools
import re

import numpy as np


class Assets:
    """An asset is named by its contents, so that it is stored once, and never replaced by another."""

    LARGEST_IN_MEMORY = 1 << 16

    def __init__(self, folder, name):
        self.folder, self.name = folder, name
        self.by_digest = {}
        self.count = itertools.count()

    def add(self, stem, extension, data):
        """Returns its path from the scene."""
        digest = hashlib.sha256(data).hexdigest()[:12]
        if digest not in self.by_digest:
            stem = re.sub(r"[^A-Za-z0-9]+", "_", stem).strip("_")[:40] or "asset"
            self.by_digest[digest] = f"{stem}-{digest}.{extension}"
            (self.folder / self.by_digest[digest]).write_bytes(data)
        return f"{self.name}/{self.by_digest[digest]}"

    def names(self):
        return list(self.by_digest.values())

    def scratch(self, extension):
        return self.folder / f"scratch{next(self.count)}.{extension}"

    def spill(self, array):
        """Returns a function that gives the array back. A large one waits on the disk."""
        if array.nbytes <= self.LARGEST_IN_MEMORY:
            return lambda: array
        path = self.scratch("npy")
        np.save(path, array)
        return lambda: np.load(path)


class Names:
    """Makes names unique."""

    def __init__(self):
        self.counts = {"<<": 1}  # which YAML takes for a merge

    def unique(self, wanted):
        name = wanted
        while name in self.counts:
            self.counts[wanted] += 1
            name = f"{wanted} {self.counts[wanted]}"
        self.counts[name] = 1
        return name
