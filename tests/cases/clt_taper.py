from hypothesis import strategies as st

from cases import between, maybe
from cases.clt_beams import beams, shared_keys


@st.composite
def joints(draw):
    beam = draw(beams())
    h, end = beam["height"], draw(st.sampled_from([None, "start", "end", "both"]))
    return shared_keys(draw, beam) | {
        "end_height": draw(maybe(between(0.2 * h, 0.8 * h))),
        "taper_length": draw(maybe(between(2 * h, 6 * h))),
        "edge": draw(st.sampled_from(["top", "bottom"])),
        "tapered_end": end,
        "position": None if end == "end" else draw(maybe(between(0, h))),
    }
