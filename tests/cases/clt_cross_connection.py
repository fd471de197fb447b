from hypothesis import strategies as st

from cases import between, load, maybe
from cases.clt_beams import beams, shared_keys

ONLY_ALONE = ("position",)


@st.composite
def joints(draw):
    beam = draw(beams())
    return shared_keys(draw, beam) | {
        "position": draw(maybe(between(200, 3000))),
        "edge_distance": draw(maybe(between(40, beam["height"] - 40))),
        "loads": [load("hung", F=20), load("hung in the span", F=10, V=-15, M=20)],
    }
