from hypothesis import strategies as st

from cases import between, load, maybe, section


@st.composite
def joints(draw):
    layers, length = draw(between(2, 3)), draw(between(1800, 3000))
    return {
        "members": [section(draw(between(100, 200)), layers * draw(between(100, 180)), length=length)],
        "layers": layers,
        "span": length - draw(between(0, 400)),
        "tooth_depth": draw(maybe(between(15, 30))),
        "tooth_length": draw(maybe(between(120, 230))),
        "pegs": draw(between(0, 4)),
        "slip_modulus": 30_000,
        "loads": [load(q=3)],
    }
