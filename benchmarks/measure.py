"""What the benchmarks share."""

import statistics
import sys
import time
from pathlib import Path

from joinery_plugin import JOINT_TYPES

sys.path.append(str(Path(__file__).parents[1] / "tests"))


def seconds(work, repeats=3):
    """The median. `work` is given the number of the repeat, so that it can vary its sizes."""
    times = []
    for repeat in range(repeats):
        start = time.perf_counter()
        work(repeat)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def varied(type_name, count, first=0, **keys):
    """Starter joints of which no two have the same section."""
    starter = JOINT_TYPES[type_name].starter
    return [
        {"id": f"{type_name} {n}", "type": type_name, **starter, **keys}
        | {
            "members": [
                m | {"width": m["width"] + n % 200 / 10, "height": m["height"] + n // 200 / 10}
                for m in starter["members"]
            ]
        }
        for n in range(first, first + count)
    ]


def mixed(count):
    """Equal shares of scarfs, bolted step joints, milled dovetails and half laps."""
    types = ("hooked_scarf", "step_joint", "dovetail_tenon", "half_lap")
    return [joint for name in types for joint in varied(name, count // len(types))]


def report(work, figures, value, *, at_most=None, at_least=None, unit="×"):
    target = f"≤ {at_most}" if at_most else f"≥ {at_least}"
    met = value <= at_most if at_most else value >= at_least
    print(
        f"| {work} | {figures} | {value:.3g} {unit} | {target} {unit} | {'met' if met else '**missed**'} |", flush=True
    )
