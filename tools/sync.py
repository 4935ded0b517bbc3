"""Bring each pair into step, from its newer twin, and store fresh outputs in its .ipynb."""

import argparse
import sys

from tools import bibliography
from tools.notebooks import (
    PageError,
    execute_all,
    executed,
    in_step,
    lightened,
    notebooks,
    read,
    require_in_step,
    script_text,
    store,
    write_whole,
)


def sync(everything: bool) -> None:
    behind = [path for path in notebooks() if not in_step(path)]
    for path in behind:
        script = path.with_suffix(".py")
        if path.exists() and (not script.exists() or path.stat().st_mtime > script.stat().st_mtime):
            print(f"{path.name} -> {script.name}")
            write_whole(script, script_text(read(path)))
        else:
            print(f"{script.name} -> {path.name}")
    scripts = [path.with_suffix(".py") for path in (notebooks() if everything else behind)]
    times = [script.stat().st_mtime for script in scripts]
    execute_all(scripts)
    for script, time in zip(scripts, times):
        store(executed(script), script.with_suffix(".ipynb"), time)
    for path in notebooks():  # as saved by JupyterLab, a notebook holds the engine
        if lightened(notebook := read(path)) != notebook:
            store(notebook, path, path.with_suffix(".py").stat().st_mtime)
    write_whole(bibliography.PAGE, bibliography.up_to_date())
    print("Every pair is in step.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--all", action="store_true", help="renew the outputs of every pair")
    parser.add_argument("--check", action="store_true", help="only fail if a pair is out of step")
    options = parser.parse_args()
    try:
        if options.check:
            require_in_step()
        else:
            sync(options.all)
    except PageError as error:
        sys.exit(str(error))
