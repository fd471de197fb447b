"""The package as users get it, run in a folder outside the checkout."""

import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from support.models import ROOT


def run(*command, cwd):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    done = subprocess.run([str(word) for word in command], cwd=cwd, env=environment, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_new_and_build_work_once_installed(tmp_path, source):
    if source == "wheel":
        run(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT, cwd=tmp_path)
        (requirement,) = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists():
        requirement = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is no git checkout")

    places = {"base": tmp_path / "env", "platbase": tmp_path / "env"}
    venv.create(tmp_path / "env")
    scripts, packages = (Path(sysconfig.get_path(name, vars=places)) for name in ("scripts", "purelib"))
    run(sys.executable, "-m", "pip", "--python", tmp_path / "env", "install", "--no-deps", requirement, cwd=tmp_path)
    # The dependencies are a gigabyte, so they are borrowed. A plain path does not bring the editable install along.
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    where = run(scripts / "python", "-c", "import joinery_plugin; print(joinery_plugin.__file__)", cwd=tmp_path)
    assert str(packages) in where.decode()
    (tmp_path / "beam.toml").write_bytes(run(scripts / "joinery", "new", "toothed_beam", cwd=tmp_path))
    run(scripts / "joinery", "build", "beam.toml", cwd=tmp_path)
    written = {path.name for path in (tmp_path / "out").rglob("*")}
    assert {"beam.ifc", "beam.step", "beam.json", "J1.top.step", "J1.bottom.step"} <= written
