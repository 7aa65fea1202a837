"""Without any one of Numba's internals, compiled functions still give their numbers.

Numba needs most of these names itself, so they are hidden from nlroot alone.
"""

from importlib import import_module
from types import SimpleNamespace

import numba
import numpy as np
import pytest

from nlroot.core.numerics import code_cache, compiled, numba_internals

CACHING = "numba.core.caching"
CODEGEN = "numba.core.codegen"
COMPILER = "numba.core.compiler"


def ratio(a, b):
    return a / b


def total(values):
    result = 0.0
    for index in range(len(values)):
        result += values[index]
    return result


def forget_lookups():
    numba_internals._tolerant_cache_class.cache_clear()
    numba_internals._checksummed_file_class.cache_clear()
    numba_internals.private_callees.cache_clear()
    code_cache._folder.cache_clear()


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(code_cache, "_roots", lambda: [tmp_path])
    forget_lookups()
    yield
    forget_lookups()


@pytest.fixture
def replace(monkeypatch):
    """Return a function that makes nlroot find something else under one of Numba's names."""

    def replace(module, name, value):
        def import_changed(wanted):
            found = import_module(wanted)
            if wanted != module:
                return found
            return SimpleNamespace(**vars(found) | {name: value})

        monkeypatch.setattr(numba_internals, "import_module", import_changed)

    return replace


def lacking(original, missing):
    """Return a copy of a class, without one of its attributes."""
    attributes = {}
    for base in reversed(original.__mro__[:-1]):
        attributes |= vars(base)
    for name in (missing, "__dict__", "__weakref__"):
        attributes.pop(name, None)
    return type(original.__name__, (), attributes)


def stores_code(folder):
    """Compile a function, check its numbers, and tell whether it stored code in the folder."""
    function = compiled.kernel(ratio)
    assert function(1.0, 4.0) == 0.25
    assert function(1.0, 0.0) == np.inf
    return any(folder.rglob("*.nbc"))


def test_the_installed_numba_has_all_that_we_use(tmp_path):
    assert stores_code(tmp_path)
    assert compiled.kernel(ratio).compile.__name__ == "locked"
    assert numba_internals.NO_REFERENCE_COUNTS == {"_nrt": False}
    assert numba_internals.NO_C_WRAPPER == {"no_cfunc_wrapper": True}
    assert numba_internals.ALWAYS_INLINE == {"forceinline": True}
    assert "pipeline_class" in numba_internals.private_callees()


def test_without_any_of_the_modules_nothing_is_cached(tmp_path, monkeypatch):
    monkeypatch.setattr(numba_internals, "import_module", lambda name: import_module(name + "_x"))
    assert numba_internals._option("_nrt", False) == {}
    assert not stores_code(tmp_path)


@pytest.mark.parametrize(
    ("module", "name", "cached"),
    [
        (CACHING, "FunctionCache", False),
        (CACHING, "IndexDataCacheFile", False),
        ("numba", "config", False),
        ("numba.core.compiler_lock", "global_compiler_lock", True),
    ],
)
def test_a_missing_name_costs_at_most_the_cache(tmp_path, replace, module, name, cached):
    replace(module, name, None)
    assert stores_code(tmp_path) == cached


@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("FunctionCache", "load_overload"),
        ("FunctionCache", "save_overload"),
        ("FunctionCache", "flush"),
        ("FunctionCache", "cache_path"),
        ("IndexDataCacheFile", "load"),
        ("IndexDataCacheFile", "save"),
        ("IndexDataCacheFile", "_dump"),
    ],
)
def test_a_missing_method_costs_the_cache(tmp_path, replace, name, method):
    replace(CACHING, name, lacking(getattr(import_module(CACHING), name), method))
    assert not stores_code(tmp_path)


@pytest.mark.parametrize(
    ("module", "name", "method"),
    [
        (CODEGEN, "JITCodeLibrary", "_finalize_specific"),
        (CODEGEN, "JITCodeLibrary", "get_defined_functions"),
        (CODEGEN, "JITCodeLibrary", "enable_object_caching"),
        (COMPILER, "Compiler", "compile_extra"),
    ],
)
def test_a_missing_method_leaves_numbas_usual_compiler(tmp_path, replace, module, name, method):
    replace(module, name, lacking(getattr(import_module(module), name), method))
    assert numba_internals.private_callees() == {}
    assert stores_code(tmp_path)


def test_a_library_that_takes_other_arguments_is_not_used(tmp_path, replace):
    class Changed(import_module(CODEGEN).JITCodeLibrary):
        def __init__(self, codegen, name, another):
            super().__init__(codegen, name)

    replace(CODEGEN, "JITCodeLibrary", Changed)
    assert stores_code(tmp_path)


def test_nothing_is_cached_if_the_checksums_cannot_be_added(tmp_path, replace):
    class Renamed(import_module(CACHING).FunctionCache):
        def __init__(self, function):
            super().__init__(function)
            self.file = vars(self).pop("_cache_file")

    replace(CACHING, "FunctionCache", Renamed)
    assert not stores_code(tmp_path)


@pytest.mark.parametrize("config", [{}, {"CACHE_DIR": ""}], ids=["absent", "ignored"])
def test_code_is_never_cached_outside_our_folder(tmp_path, replace, monkeypatch, config):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "numbas_own"))
    replace("numba", "config", SimpleNamespace(**config))
    assert not stores_code(tmp_path)


def test_a_function_that_takes_neither_cache_nor_lock_is_left_alone(tmp_path):
    class Closed:
        __slots__ = ()
        py_func = staticmethod(ratio)

    assert not numba_internals.cache_in(tmp_path, Closed())
    numba_internals.compile_within(pytest.fail, Closed())


@pytest.mark.parametrize(
    ("constant", "option"),
    [
        ("NO_REFERENCE_COUNTS", "_nrt"),
        ("NO_C_WRAPPER", "no_cfunc_wrapper"),
        ("ALWAYS_INLINE", "forceinline"),
    ],
)
def test_an_option_that_numba_drops_is_not_passed(replace, monkeypatch, constant, option):
    options = import_module("numba.core.cpu").CPUTargetOptions
    replace("numba.core.cpu", "CPUTargetOptions", lacking(options, option))
    monkeypatch.setattr(compiled, constant, numba_internals._option(option, True))
    summed = compiled.no_alloc(total)
    divided = compiled.elementwise(ratio)
    assert option not in summed.targetoptions | divided.targetoptions
    assert divided(summed(np.arange(5.0)), 4.0) == 2.5


@pytest.mark.parametrize("name", ["OPT", "BOUNDSCHECK", "CPU_NAME", "LOOP_VECTORIZE"])
def test_each_setting_of_the_compiler_has_its_own_folder(tmp_path, monkeypatch, name):
    compiled.kernel(ratio)
    with monkeypatch.context() as from_environment:
        from_environment.setenv(f"NUMBA_{name}", "other")
        compiled.kernel(ratio)
    with monkeypatch.context() as from_file:
        from_file.setattr(numba.config, name, "other")
        compiled.kernel(ratio)
    compiled.kernel(ratio)
    assert len(list(tmp_path.iterdir())) == 3


def test_code_is_not_stored_if_a_setting_changed_after_its_folder_was_chosen(tmp_path, monkeypatch):
    function = compiled.kernel(ratio)
    monkeypatch.setattr(numba_internals, "code_settings", lambda: "changed")
    assert function(1.0, 4.0) == 0.25
    assert not any(tmp_path.rglob("*.nbc"))
