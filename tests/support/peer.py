"""compas_timber, in an environment of its own: its CAD kernel clashes with CadQuery's."""

import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

REQUIREMENTS = ["compas_timber>=2.2,<2.3", "compas_brep[occ]>=0.1.3,<0.1.4", "cadquery-ocp-novtk>=7.8,<8"]


def install_peer(folder):
    """Returns its Python."""
    venv.create(folder)
    install = [sys.executable, "-m", "pip", "--python", str(folder), "install", "-q", "--no-compile", *REQUIREMENTS]
    subprocess.run(install, check=True)
    return Path(sysconfig.get_path("scripts", vars={"base": folder})) / "python"
