"""Ids as file names that are safe on every system."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable

_RESERVED = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)", re.IGNORECASE)
_LONGEST_IN_BYTES = 120


def file_stems(ids: Iterable[str]) -> dict[str, str]:
    """An id is its own name wherever it can be. Else it is cleaned, and gets a short hash to keep it apart."""
    ids = list(ids)
    spellings = Counter(name.casefold() for name in ids)
    stems = {}
    for name in ids:
        stem = re.sub(r"[^\w\-+.,()'&#= ]|^[.\- ]+|[. ]+$", "_", name)
        stem = stem.encode()[:_LONGEST_IN_BYTES].decode(errors="ignore")
        if _RESERVED.match(stem):
            stem = f"_{stem}"
        if stem != name or spellings[name.casefold()] > 1:
            # No id keeps a "~", so this cannot clash with another id's own name.
            stem += "~" + hashlib.sha256(name.encode()).hexdigest()[:10]
        stems[name] = stem
    return stems
