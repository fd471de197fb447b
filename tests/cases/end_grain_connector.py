from hypothesis import strategies as st

from cases import between, load, maybe, section


@st.composite
def joints(draw):
    diameter = draw(st.sampled_from([65, 95, 126]))
    count, columns, extra_bolt = draw(between(1, 5)), draw(st.sampled_from([1, 1, 2])), draw(st.booleans())
    width = columns * (diameter + 20) + draw(between(30, 120))
    height = (count + extra_bolt) * (diameter + 40) + draw(between(60, 200))
    return {
        "members": [
            section(width, height, "GL24h"),
            section(draw(between(80, 220)), height + draw(between(-20, 200)), "GL28c"),
        ],
        "diameter": draw(maybe(st.just(diameter))),
        "count": draw(maybe(st.just(count))),
        "columns": columns,
        "extra_bolt": extra_bolt,
        "spacing": draw(maybe(between(diameter + 10, diameter + 30))),
        "column_spacing": draw(maybe(between(diameter + 10, diameter + 25))) if columns == 2 else None,
        "edge_distance": draw(maybe(between(0.7 * diameter, diameter))),
        "clamp_distance": draw(maybe(between(50, 130))),
        "angle": draw(st.just(90) | between(45, 135)),
        "loads": [load(V=8), load("uplift", "wind", V=-3)],
    }
