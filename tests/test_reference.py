"""What help() and the reference show for each public name."""

import inspect
import pickle
import pickletools
import pydoc
import re
from pathlib import Path

import pytest

import jsalg
import jsalg.plot
import jsalg.symbolic


def public_objects():
    for module in jsalg, jsalg.plot, jsalg.symbolic:
        for name in module.__all__:
            value = getattr(module, name)
            yield pytest.param(value, id=name)
            if inspect.isclass(value) and module is jsalg:
                for member in dir(value):
                    owner = next(base for base in value.__mro__ if member in vars(base))
                    is_own = owner is value or not hasattr(jsalg, owner.__name__)
                    found = getattr(value, member, None)
                    is_code = inspect.isfunction(found) or isinstance(found, property)
                    if (
                        member[0] != "_"
                        and is_own
                        and is_code
                        and owner.__module__.startswith("jsalg")
                    ):
                        yield pytest.param(found, id=f"{name}.{member}")


@pytest.mark.parametrize("value", list(public_objects()))
def test_each_documented_parameter_exists(value):
    text = inspect.getdoc(value)
    assert text
    described = text.partition("\nParameters\n----------\n")[2].partition("\n\n")[0]
    heads = " ".join(line.partition(" :")[0] for line in described.splitlines() if line[0] != " ")
    if heads:
        parameters = getattr(value, "_parameters", None) or inspect.signature(value).parameters
        assert set(re.findall(r"\w+", heads)) <= set(parameters)


@pytest.mark.parametrize("module", [jsalg, jsalg.plot, jsalg.symbolic], ids=lambda m: m.__name__)
def test_source_is_found_and_pickles_stay_public(module):
    for name in module.__all__:
        value = getattr(module, name)
        if inspect.isclass(value) or inspect.isfunction(value):
            assert re.search(rf"(class|def) {name}\b", inspect.getsource(value))
        assert type(value.__module__) is str
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            data = pickle.dumps(value, protocol)
            words = {
                word
                for _, argument, _ in pickletools.genops(data)
                for word in str(argument).split()
            }
            # test_stored_data.py pins the modules of the classes.
            home = value.__module__ if inspect.isclass(value) else module.__name__
            assert {word for word in words if word.startswith("jsalg")} == {home}
            assert pickle.loads(data) is value


def test_help_on_a_family():
    text = pydoc.render_doc(jsalg.jacobi_stirling2, renderer=pydoc.plaintext)
    assert re.search(r"jacobi_stirling2\(\s*n: int,\s+k: int,\s+z", text)
    assert "jacobi_stirling2.row" in text


def test_the_picture_in_the_readme_is_the_librarys():
    x = jsalg.SignedPartitions(7).parse("{{3,-6}_0,{±1,-3,5,6},{±2,-5,7},{±4,-7}}")
    picture = Path(__file__).parents[1] / "docs/_static/signed-partition.svg"
    assert picture.read_text(encoding="utf-8") == x.svg()
