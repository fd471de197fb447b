"""Carpentry joints from one description: checked CadQuery solids, IFC, STEP and BTLx."""

from joinery_plugin.core.errors import InputError
from joinery_plugin.core.loads import Load, PointLoad
from joinery_plugin.core.materials import Material
from joinery_plugin.core.results import Basis, Check, JointResult, Result, Status
from joinery_plugin.joints.base import Joint
from joinery_plugin.joints.catalogue import JOINT_TYPES
from joinery_plugin.joints.dovetail_lap import DovetailLap
from joinery_plugin.joints.dovetail_tenon import DovetailTenon
from joinery_plugin.joints.hooked_scarf import HookedScarf
from joinery_plugin.joints.toothed_beam import ToothedBeam
from joinery_plugin.machining.members import Member, Section
from joinery_plugin.machining.workshop import Machining
from joinery_plugin.model.model import Model
from joinery_plugin.model.part import Part
from joinery_plugin.writers.export import build, export

__all__ = [
    "JOINT_TYPES",
    "Basis",
    "Check",
    "DovetailLap",
    "DovetailTenon",
    "HookedScarf",
    "InputError",
    "Joint",
    "JointResult",
    "Load",
    "Machining",
    "Material",
    "Member",
    "Model",
    "Part",
    "PointLoad",
    "Result",
    "Section",
    "Status",
    "ToothedBeam",
    "build",
    "export",
]
