"""Find or fetch a Chromium, and start it without a window."""

import os
import platform
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, sync_playwright

SHELL = "chromium-headless-shell"  # Chromium without its windows, which opens pages a third sooner
# Playwright turns off most background traffic. The last rule leaves only this machine reachable.
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--no-pings",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
]
# The address bar's own web pages would cost more than many a test does. This switch replaces
# Playwright's list, so the second group repeats the part of it that tests and the network need.
UNUSED = [
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "WebUIReloadButton"),
    *("PreloadTopChromeWebUI", "InitialWebUI", "SpareRendererForSitePerProcess"),
    # Playwright's:
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding"),
    *("SuppressFullscreenFromUnfocusedView", "ThirdPartyStoragePartitioning", "HttpsUpgrades"),
    *("LensOverlay", "MediaRouter", "OptimizationHints", "NetworkTimeServiceQuerying"),
    *("AimEnabled", "PreconnectToSearch"),
]


def system_chromium() -> str | None:
    names = (SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
    return next(filter(None, map(shutil.which, names)), None)


def install() -> str | None:
    """The system's Chromium, else Debian's package, else Playwright's download (None)."""
    # Ubuntu's package of this name is a snap, which cannot open files outside the home folder.
    if not system_chromium() and _is_debian() and os.geteuid() == 0:
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        packages = ["--no-install-recommends", SHELL, "fonts-liberation", "fonts-dejavu-core"]
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        subprocess.run(["apt-get", "install", "-qq", "-y", *packages], env=quiet, check=False)
    if not system_chromium():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)
    return system_chromium()


def _is_debian() -> bool:
    return bool(shutil.which("apt-get")) and platform.freedesktop_os_release()["ID"] == "debian"


@contextmanager
def chromium() -> Iterator[Browser]:
    executable = install()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=executable, args=[*QUIET, f"--disable-features={','.join(UNUSED)}"]
        )
        yield browser
        browser.close()


if __name__ == "__main__":
    print("Browser:", install() or "Playwright's Chromium")
