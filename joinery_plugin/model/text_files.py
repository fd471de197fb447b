"""Reads users' text files however they were saved, and writes files without ever leaving half of one."""

import codecs
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from joinery_plugin.core.errors import InputError

LARGEST_TEXT_FILE = 100_000_000
_OR_WINDOWS = "joinery-or-windows-1252"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def require_readable(path: Path, limit: int) -> None:
    try:
        size = path.stat().st_size
    except OSError as error:
        raise InputError.of(f"cannot be read: {error.strerror}", file=path) from None
    if path.is_dir():
        raise InputError.of("is a folder; name a file", file=path)
    if size > limit:
        raise _too_large(path, limit)


def _too_large(path: Path, limit: int) -> InputError:
    size = f"{limit // 10**9} GB" if limit >= 10**9 else f"{limit // 10**6} MB"
    return InputError.of(f"is over the limit of {size}", file=path)


def read_bytes(path: Path) -> bytes:
    require_readable(path, LARGEST_TEXT_FILE)
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_TEXT_FILE + 1)
    except OSError as error:
        raise InputError.of(f"cannot be read: {error.strerror}", file=path) from None
    if len(data) > LARGEST_TEXT_FILE:
        raise _too_large(path, LARGEST_TEXT_FILE)
    return data


def read_text(path: Path) -> str:
    """As UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending."""
    data = read_bytes(path)
    encoding = _encoding(data)
    with suppress(UnicodeError):
        text = data.decode(encoding, _OR_WINDOWS if encoding == "utf-8" else "strict")
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError.of("is not a text file; save it as UTF-8", file=path)


def _encoding(data: bytes) -> str:
    if marked := [encoding for mark, encoding in _MARKS if data.startswith(mark)]:
        return marked[0]
    if b"\0" in (start := data[:200]):
        return "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    return "utf-8"


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    """Byte by byte, so that one pasted letter does not garble the rest of a UTF-8 file."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252"), error.end


codecs.register_error(_OR_WINDOWS, _as_windows)


class Drafts:
    """Files in the making, each beside its target."""

    def __init__(self, inputs: Iterable[Path]) -> None:
        self._inputs = [path for path in inputs if path.exists()]
        self.by_target: dict[Path, Path] = {}
        self.obsolete: list[Path] = []
        """To be removed when the drafts take their places."""

    def require_writable(self, target: Path) -> None:
        if target.is_dir():
            raise InputError.of("is a folder, so the file cannot be written", file=target)
        if self.is_input(target):
            raise InputError.of(
                "is an input and would be overwritten; choose another place for the output", file=target
            )

    def is_input(self, path: Path) -> bool:
        return path.exists() and any(path.samefile(source) for source in self._inputs)

    def of(self, target: Path) -> Path:
        """Where to write what is to become `target`."""
        self.require_writable(target)
        target.parent.mkdir(parents=True, exist_ok=True)
        self.by_target[target] = target.with_name(f".draft-{secrets.token_hex(6)}{target.suffix}")
        return self.by_target[target]

    def write(self, target: Path, content: str | bytes) -> bytes:
        data = content.encode() if isinstance(content, str) else content
        self.of(target).write_bytes(data)
        return data


@contextmanager
def replacing(inputs: Iterable[Path] = ()) -> Iterator[Drafts]:
    """Put all drafts in place when the block ends well. Otherwise the old files stay as they were."""
    drafts = Drafts(inputs)
    try:
        yield drafts
        # First, because on some systems "a.step" and a new "A.step" are one file.
        for path in drafts.obsolete:
            path.unlink(missing_ok=True)
        for target, draft in drafts.by_target.items():
            draft.replace(target)
    except OSError as error:
        targets = {str(draft): target for target, draft in drafts.by_target.items()}
        file = targets.get(str(error.filename), error.filename or "")
        raise InputError.of(f"cannot be written: {error.strerror or error}", file=file) from None
    finally:
        for draft in drafts.by_target.values():
            with suppress(OSError):
                draft.unlink()
