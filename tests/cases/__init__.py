"""Random joints for the tests that every joint type must pass.

Each type has a module of its name here, with:

- `joints()`, a strategy for the keys of a joint that stands alone, with loads that bring out every check;
- optionally `ONLY_ALONE`, the keys that make no sense once the members are placed in space.
"""

from hypothesis import strategies as st


def between(low, high, step=1):
    return st.integers(round(low / step), round(high / step)).map(lambda count: count * step)


def maybe(strategy):
    """None leaves the key to its default."""
    return st.none() | strategy


def section(width, height, material="C24", **more):
    return {"width": width, "height": height, "material": material, **more}


def load(name="load", duration="short", **components):
    return {"name": name, "duration": duration, **components}
