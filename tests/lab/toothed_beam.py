from cases import section
from lab import Series, Specimen, rows

BEAM = {
    "type": "toothed_beam",
    "members": [section(120, 260, length=4220)],
    "span": 3900,
    "tooth_depth": 20,
    "tooth_length": 160,
    "pegs": 6,
    "peg_diameter": 25,
}


def four_point_bending(total):
    return {"point_loads": [{"x": x, "F": total / 2} for x in (1170, 3900 - 1170)]}


def series():
    loads = {row["specimen"]: float(row["load"]) for row in rows("toothed_beam")}
    return Series(
        "Toothed beams in bending",
        "Abel 2023, Table 6-20",
        "All six count as C24, as delivered, though the source regrades beam 6 to C18 and sets 3 and 5 aside as too "
        "wet. The beam's own weight is left out. The pegs stand where the package puts them.",
        [Specimen(label, load, BEAM, four_point_bending(load)) for label, load in loads.items()],
    )
