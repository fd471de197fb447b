from cases import section
from lab import Series, Specimen, rows


def series():
    return Series(
        "Hooked and toothed scarfs without nails",
        "Abel 2023, Tables 5-2 and 5-3",
        "C24, as the source says. The hooks were cut without the root radius.",
        [_specimen(row) for row in rows("hooked_scarf")],
    )


def _specimen(row):
    joint = {
        "type": "hooked_scarf",
        "members": [section(120, 120)],
        "hook_depth": 20,
        "hook_length": float(row["hook_length"]),
        "hooks": int(row["hooks"]),
    }
    return Specimen(row["specimen"], float(row["load"]), joint, {"N": float(row["load"])})
