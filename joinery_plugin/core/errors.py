"""What the package raises."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

from joinery_plugin.core.message import Message


@dataclass(frozen=True, slots=True)
class Problem:
    """One thing wrong with the input: where it is, and what would do instead."""

    message: str
    key: str = ""
    value: object = None
    subject: str = ""
    file: str = ""

    def __str__(self) -> str:
        setting = self.key
        if self.key and self.value is not None:
            setting = f"{self.key} = {shown(self.value)}"
        return ": ".join(part for part in (self.file, self.subject, setting, self.message) if part)


class InputError(ValueError):
    """Bad input. `problems` holds everything that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    @classmethod
    def of(cls, message: str, key: str = "", value: object = None, *, subject: str = "", file: object = "") -> Self:
        return cls([Problem(message, key, value, subject, str(file))])

    def within(self, *, subject: str = "", file: object = "") -> Self:
        """The same problems, placed in a joint, member or file where they name none yet."""
        return type(self)(replace(p, subject=p.subject or subject, file=p.file or str(file)) for p in self.problems)


class NotCoveredError(Exception):
    """A rule was asked for something outside its scope. Checking turns it into `not_covered`."""

    def __init__(self, template: str, /, **values: object) -> None:
        self.reason = Message(template, **values)
        super().__init__(self.reason)


def shown(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, int) and value.bit_length() > 200:
        return "a huge number"
    text = repr(list(value) if isinstance(value, tuple) else value)
    return text if len(text) <= 80 else text[:77] + "..."
