"""Run in compas_timber's own environment: prints what its reader makes of a BTLx file, as JSON."""

import json
import sys
import warnings

import compas.geometry
import compas_brep

compas.geometry.Brep = compas_brep.Brep
warnings.simplefilter("ignore")

from compas_timber.btlx import BTLxReader  # noqa: E402
from compas_timber.fabrication import TenonShapeType  # noqa: E402


def measured(element):
    for feature in element.features:
        # It tells a square tenon by the identity of the string, which one that it has read does not have.
        if getattr(feature, "shape", None) == "square":
            feature.shape = TenonShapeType.SQUARE
    try:
        # It trims a tenon in the part's coordinates by planes in the model's, so each part is cut at the origin.
        placement, element.transformation = element.transformation, compas.geometry.Transformation()
        solid = element.geometry.transformed(placement)
        failures = [str(getattr(error, "message", error)) for error in element.debug_info]
        return {"failures": failures} if failures else {"volume": solid.volume, "centroid": list(solid.centroid)}
    except Exception as error:
        return {"failures": [repr(error)]}


reader = BTLxReader()
model = reader.read(sys.argv[1])
parts = {
    element.name: {"read": [feature.PROCESSING_NAME for feature in element.features], **measured(element)}
    for element in model.elements()
}
print(json.dumps({"errors": [error.message for error in reader.errors], "parts": parts}))
