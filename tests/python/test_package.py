"""The installed package, and the code in the manual."""

import ast
import importlib.metadata
import inspect
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pygeograph
from support import ROOT, jittered, program, real_file, run_python

INSTALLED = Path(pygeograph.__file__).parent


def test_it_is_installed_with_its_types_and_its_version():
    assert ROOT / "src" not in INSTALLED.parents
    assert (INSTALLED / "py.typed").exists()
    assert program("--version").split() == ["geograph", pygeograph.__version__]
    assert importlib.metadata.version("pygeograph") == pygeograph.__version__
    needs = importlib.metadata.requires("pygeograph")
    assert set(needs) == {"numpy>=1.23", "pandas>=2", "pyproj>=3.4", "shapely>=2", "geopandas>=1"}


def test_the_stub_names_all_of_the_compiled_module():
    def public(names):
        return {name for name in names if not name.startswith("_")}

    def declared(body):
        names = [getattr(node, "name", None) for node in body]
        names += [node.target.id for node in body if isinstance(node, ast.AnnAssign)]
        names += [node.targets[0].id for node in body if isinstance(node, ast.Assign)]
        return public(filter(None, names))

    stub = ast.parse((INSTALLED / "_core.pyi").read_text()).body
    assert declared(stub) == public(vars(pygeograph._core))
    for node in stub:
        if isinstance(node, ast.ClassDef):
            compiled = getattr(pygeograph._core, node.name)
            assert declared(node.body) == public(getattr(compiled, "__members__", vars(compiled)))


def test_every_public_name_has_a_docstring_and_is_in_the_manual():
    manual = (ROOT / "docs/python.md").read_text()
    members = {name: getattr(pygeograph, name) for name in pygeograph.__all__}
    assert {name for name in vars(pygeograph) if name[0] != "_"} == set(members)
    for owner in (pygeograph.Region, pygeograph.Plan):
        members |= {name: getattr(owner, name) for name in vars(owner) if name[0] != "_"}
    for name, member in members.items():
        assert inspect.getdoc(member), name
        assert re.search(f"`{name}[(`]", manual), name


@pytest.mark.skipif(sys.platform != "linux", reason="it reads an ELF file")
def test_it_links_nothing_but_the_cpp_runtime():
    command = ["readelf", "--dynamic", pygeograph._core.__file__]
    dynamic = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    needed = set(re.findall(r"NEEDED.*\[(lib[^.]+)", dynamic))
    assert "libc" in needed
    assert needed <= {"libstdc++", "libgcc_s", "libm", "libc", "libpthread"}
    assert not re.search("R(UN)?PATH", dynamic)


def test_other_packages_are_imported_only_by_the_calls_that_need_them():
    printed = run_python(
        """
        import sys
        sys.modules.update(dict.fromkeys(["scipy", "networkx", "libpysal", "gerrychain"]))
        import pygeograph, shapely

        region = pygeograph.Region([shapely.box(0, 0, 1, 1)])
        plan = pygeograph.Plan(region, pygeograph.assign(region, region))
        pygeograph.score_ensemble(region, [plan])
        for call in (region.to_scipy, region.to_networkx, region.to_libpysal):
            try:
                call()
            except ImportError as error:
                print(error.name.split(".")[0])
        """
    )
    assert printed.split() == ["scipy", "networkx", "libpysal"]


def code_of(page):
    return "".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))


@pytest.fixture(params=["made up", "Rhode Island"])
def in_folder_with_precincts(request, utm, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if request.param == "Rhode Island":
        shutil.copy(real_file("dirty/RI_precincts.zip"), "precincts.zip")
    else:
        cracked = utm.set_geometry(jittered(utm, by=0.5))
        cracked.rename(columns={"POP": "TOTPOP", "BAND": "HDIST"}).to_file("precincts.shp.zip")
        Path("precincts.shp.zip").rename("precincts.zip")


@pytest.mark.usefixtures("in_folder_with_precincts")
def test_the_manual_goes_from_a_shapefile_to_a_scored_chain():
    names = {}
    with pytest.warns(pygeograph.RepairWarning) as caught:
        exec(code_of("docs/python.md"), names)
    assert sum(issubclass(warning.category, UserWarning) for warning in caught) == 1
    scores = names["scores"]
    assert len(scores) == 100
    assert scores["cut_edges"].nunique() > 5
    assert scores["reock_min"].min() >= names["least_reock"]
    assert scores["TOTPOP_max_deviation_pct"].max() <= 5
    assert scores["contiguous"].iloc[-1]
    assert len(pygeograph.load("precincts.ggr")) == len(names["precincts"])


def test_the_readmes_example_runs_as_it_stands(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(code_of("README.md"), names)
    assert re.search("narrowest_box.*east.*west", capsys.readouterr().out, re.DOTALL)
    assert len(names["graph"]) == 99
