from hypothesis import strategies as st

from cases import between, maybe
from cases.clt_beams import beams, shared_keys

ONLY_ALONE = ("position",)


@st.composite
def joints(draw):
    beam = draw(beams())
    h = beam["height"]
    length, height = draw(maybe(between(60, h + 50))), draw(maybe(between(60, h // 2 + 20)))
    fully_round = [min(length, height) / 2] if length and height else []
    return shared_keys(draw, beam) | {
        "position": draw(maybe(between(2 * h, 4 * h))),
        "hole_length": length,
        "hole_height": height,
        "corner_radius": draw(st.sampled_from([None, 10, 25, *fully_round])),
    }
