from hypothesis import strategies as st

from cases import between, maybe
from cases.clt_beams import beams, shared_keys


@st.composite
def joints(draw):
    beam = draw(beams())
    h = beam["height"]
    return shared_keys(draw, beam) | {
        "remaining_height": draw(maybe(between(0.4 * h, 0.9 * h))),
        "support_distance": draw(maybe(between(40, 0.6 * h))),
    }
