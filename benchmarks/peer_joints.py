"""Run in compas_timber's own environment: prints its seconds for one joint, from members to solids and BTLx."""

import statistics
import sys
import time
from xml.etree import ElementTree

import compas.geometry
import compas_brep

compas.geometry.Brep = compas_brep.Brep

from compas.geometry import Point, Vector  # noqa: E402
from compas.tolerance import Tolerance  # noqa: E402
from compas_timber.connections import TDovetailJoint, TStepJoint  # noqa: E402
from compas_timber.elements import Beam  # noqa: E402
from compas_timber.fabrication import BTLxPart, BTLxWriter  # noqa: E402
from compas_timber.model import TimberModel  # noqa: E402

# Its optional preview shapes fail with this kernel, and we write none either.
BTLxPart.et_shape = property(lambda _: ElementTree.Element("Shape"))
kind, count = sys.argv[1], int(sys.argv[2])


def once(repeat):
    start, model = time.perf_counter(), TimberModel(tolerance=Tolerance(unit="MM"))
    for n in range(repeat * count, (repeat + 1) * count):
        y, more = 2000 * n, n % 200 / 10
        if kind == "step_joint":
            chord = Beam.from_endpoints(Point(-400, y, 0), Point(1000, y, 0), 120 + more, 160)
            branch = Beam.from_endpoints(Point(0, y, 0), Point(600, y, 600), 120 + more, 120)
        else:
            chord = Beam.from_endpoints(Point(-600, y, 0), Point(600, y, 0), 140 + more, 280)
            branch = Beam.from_endpoints(Point(0, y, 50), Point(0, y + 900, 50), 100 + more, 180, Vector(0, 0, 1))
        model.add_elements([branch, chord])
        (TStepJoint if kind == "step_joint" else TDovetailJoint).create(model, branch, chord)
    errors = model.process_joinery()
    solids = [beam.geometry for beam in model.beams]
    text = BTLxWriter().model_to_xml(model)
    elapsed = time.perf_counter() - start
    assert not errors
    assert not any(beam.debug_info for beam in model.beams)
    assert len(solids) == text.count("<Part ") == 2 * count
    return elapsed / count


print(statistics.median(map(once, range(3))))
