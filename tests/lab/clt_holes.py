from lab import Series, Specimen, rows

BEAMS = {600: ("30L-15C-30L-30L-15C-30L", 150), 300: ("30L-20C-30L-30L-20C-30L", 165)}


def specimen(row):
    kind, sizes = row["series"].split()
    (h, h_d), F = map(int, sizes.split("/")), float(row["F"])
    layup, board = BEAMS[h]
    length, from_support = (h, 2.5 * h) if kind == "DB" else (h / 2, 1125)
    boards = [int(width) for width in row["boards"].split()]
    beam = {"height": h, "material": "C24", "layup": layup, "board_width": board, "boards": boards}
    joint = {"type": "clt_hole", "members": [beam], "hole_length": length, "hole_height": h_d}
    return Specimen(f"{row['series']}-{row['test']}", F, joint, {"V": F, "M": F * from_support / 1000})


def series():
    return Series(
        "Holes in cross-laminated beams",
        "Blaß and Flaig 2012, Tables 4-8, 4-11 to 4-15 and 4-17",
        "Boards of C24. A beam of series DBV is described by the worst of its ten holes alone; with the others, "
        "only h/2 apart, it would be not covered.",
        [specimen(row) for row in rows("clt_holes")],
    )
