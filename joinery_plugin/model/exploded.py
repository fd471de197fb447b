"""How far each part moves when a model is shown apart."""

from joinery_plugin.machining import polytope
from joinery_plugin.machining.space import ORIGIN, Vec
from joinery_plugin.model.structure import Structure

_SPREAD = 0.3


def explosion(structure: Structure) -> list[Vec]:
    """For each part: away from the model's centre, and out of its joints the way that it goes in."""
    out_of_joints = dict.fromkeys(structure.parts_by_id, ORIGIN)
    for fitted in structure.joints.values():
        groups = structure.parts_of_joint(fitted)
        for part in groups[fitted.shape.moving] if len(groups) > 1 else ():
            out_of_joints[part.id] += fitted.frame.direction(fitted.shape.assembly)
    centres = [part.frame.point(part.blank.box.high * 0.5) for part in structure.parts]
    middle, shifts = polytope.centre(centres) if centres else ORIGIN, []
    for part, centre in zip(structure.parts, centres, strict=True):
        way, size = out_of_joints[part.id], max(part.blank.width, part.blank.height)
        shifts.append((centre - middle) * _SPREAD + (way.unit() * (1.5 * size) if way.length > 1e-6 else ORIGIN))
    return shifts
