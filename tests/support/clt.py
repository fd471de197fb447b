"""Cross-laminated beams and their joints, in few words."""

import pytest

from joinery_plugin import InputError, Model

SIX_LAYERS = {"height": 600, "material": "C24", "layup": "30L-15C-30L-30L-15C-30L", "board_width": 150}
THREE_LAYERS = {"height": 300, "material": "C24", "layup": "40L-20C-40L", "board_width": 150}
CHARACTERISTIC = {"k_mod": 1.0, "gamma_M": 1.0}


def joint(kind, forces=None, name="J", **keys):
    return {"id": name, "type": f"clt_{kind}", "loads": [{"duration": "medium", **(forces or {"V": 1})}], **keys}


def alone(kind, forces=None, beam=SIX_LAYERS, settings=None, **keys):
    return Model(joints=[joint(kind, forces, members=[beam], **keys)], **(settings or {}))


def result(*args, **keys):
    return alone(*args, **keys).check().joints[0]


def on_one_beam(*joints, length=9000, beam=SIX_LAYERS):
    member = {"id": "B", "start": [0, 0, 0], "end": [length, 0, 0], **beam}
    return Model(members=[member], joints=[keys | {"members": ["B"]} for keys in joints])


def checks(found):
    return {check.id: check for check in found.checks}


def refusal(build, *args, **keys):
    """The one problem that it raises."""
    with pytest.raises(InputError) as raised:
        build(*args, **keys)
    (problem,) = raised.value.problems
    return problem


def printed(text):
    """A published figure, to within half of its last digit."""
    return pytest.approx(float(text), abs=0.5001 * 10 ** -len(text.partition(".")[2]))
