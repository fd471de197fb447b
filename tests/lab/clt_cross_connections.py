from lab import Series, Specimen, rows

LAYUPS = {"Q 300/95": "40L-15C-40L", "Q 300/110": "40L-30C-40L"}
SPAN = 1200


def specimen(row):
    F = float(row["F"])
    beam = {"height": 300, "material": "C24", "layup": LAYUPS[row["series"]], "board_width": 150}
    joint = {"type": "clt_cross_connection", "members": [beam], "edge_distance": 150}
    return Specimen(f"{row['series']}-{row['test']}", F, joint, {"F": F, "V": F / 2, "M": F * SPAN / 4000})


def series():
    return Series(
        "Cross connections in cross-laminated beams",
        "Blaß and Flaig 2012, Tables 4-36, 4-39 and 4-40",
        "Boards of C24. Each beam is described by its connection at midspan, which has the same shear force as those "
        "at the supports and twice their load. In five tests the screws pulled out first, so the timber held more.",
        [specimen(row) for row in rows("clt_cross_connections")],
    )
