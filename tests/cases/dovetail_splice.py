from hypothesis import strategies as st

from cases import between, load, maybe, section


@st.composite
def joints(draw):
    width, keyed = draw(between(90, 240)), draw(st.booleans())
    return {
        "members": [section(width, draw(between(60, 240)))],
        "neck_width": draw(maybe(between(22, width // 3))),
        "head_width": draw(maybe(between(width // 2, width - 20))),
        "tail_length": draw(maybe(between(50, 200))),
        "keyed": keyed,
        "key_material": draw(maybe(st.just("D30"))) if keyed else None,
        "friction": draw(st.sampled_from([0, 0.3])),
        "loads": [load("pull", N=0.2), load("push", N=-5)],
    }
