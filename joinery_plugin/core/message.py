"""Text that remembers its template, so that a report can translate it."""

from collections.abc import Mapping
from typing import Self


class Message(str):
    """An English sentence, made from a `str.format` template and its values."""

    template: str
    values: Mapping[str, object]

    def __new__(cls, template: str, /, **values: object) -> Self:
        message = super().__new__(cls, template.format(**values))
        message.template = template
        message.values = values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, object]]:
        return (self.template,), dict(self.values)
