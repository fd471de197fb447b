"""Lets objects show themselves in a notebook, without the lower layers knowing of the writers."""

from collections.abc import Callable

_renderers: list[Callable[[object], str | None]] = []


class Displayable:
    @staticmethod
    def install(renderer: Callable[[object], str | None]) -> None:
        _renderers[:] = [renderer]

    def _repr_html_(self) -> str | None:
        return _renderers[0](self) if _renderers else None
