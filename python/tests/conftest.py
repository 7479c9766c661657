import pathlib
import tempfile

import pytest


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::arbcut.ArbcutWarning")


@pytest.fixture
def nx():
    return pytest.importorskip("networkx")


@pytest.fixture
def pd():
    return pytest.importorskip("pandas")


@pytest.fixture
def repository():
    return pathlib.Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def scratch(tmp_path_factory, monkeypatch):
    """Give the package a directory for its temporary files, which every test must leave empty."""
    path = tmp_path_factory.mktemp("scratch --k")
    monkeypatch.setattr(tempfile, "tempdir", str(path))
    yield path
    assert not list(path.iterdir())
