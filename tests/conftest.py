"""Settings and fixtures that all tests share."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tools.browser import chromium

ROOT = Path(__file__).parents[1]

settings.register_profile(
    "book",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("book")


@pytest.fixture(scope="session")
def browser():
    """A headless Chromium (a Playwright `Browser`) that makes no request of its own."""
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def site():
    """The folder of the built site, brought up to date. $SITE names another, to use as it is."""
    if "SITE" in os.environ:
        return Path(os.environ["SITE"]).resolve()
    subprocess.run([sys.executable, "-m", "tools.build", "html"], cwd=ROOT, check=True)
    return ROOT / "_build" / "html"


@pytest.fixture(scope="session")
def archive(site, tmp_path_factory):
    """The site's archive of notebooks, unpacked."""
    folder = tmp_path_factory.mktemp("archive")
    shutil.unpack_archive(site / "downloads" / "mutualism-notebooks.zip", folder)
    return folder / "mutualism-notebooks"
