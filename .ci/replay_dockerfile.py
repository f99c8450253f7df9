"""Checks the Dockerfile without a Docker engine, by replaying its steps in a clean virtual environment.

The image's folders become folders of a temporary one. Nothing is changed on this machine, so the steps that make the
user are left out, installing fonts is only simulated, the rest run as whoever runs this, and the server listens on
loopback only.
"""

import json
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
import venv
from pathlib import Path

CHECKOUT = Path(__file__).parents[1]
fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open


def instructions() -> list[tuple[str, str]]:
    text = (CHECKOUT / "Dockerfile").read_text().replace("\\\n", " ")
    return re.findall(r"^([A-Z]+) +(.+)$", text, re.MULTILINE)


def copy(sources: list[str], target: Path) -> None:
    for source in map(CHECKOUT.joinpath, sources):
        if source.is_dir():
            shutil.copytree(source, target, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(source, target)


def replay(root: Path) -> None:
    venv.create(root / "python", with_pip=True)
    environment = {**os.environ, "PATH": f"{root / 'python' / 'bin'}{os.pathsep}{os.environ['PATH']}", "PIP_QUIET": "1"}
    folder, commands = root, {}
    for name, argument in instructions():
        print(name, argument, flush=True)
        if name == "ENV":
            environment.update(pair.replace("=/", f"={root}/").split("=") for pair in shlex.split(argument))
        elif name == "WORKDIR":
            (folder := root / argument.lstrip("/")).mkdir(parents=True, exist_ok=True)
        elif name == "COPY":
            *sources, target = shlex.split(argument)
            copy(sources, folder / target)
        elif name == "RUN" and argument.startswith("apt-get"):
            subprocess.run(
                ["apt-get", "install", "--simulate", "--quiet=2", *re.findall(r"fonts-\S+", argument)], check=True
            )
        elif name == "RUN" and not argument.startswith(("useradd", "install --directory")):
            subprocess.run(shlex.split(argument), cwd=folder, env=environment, check=True)
        elif name in ("CMD", "HEALTHCHECK"):
            commands[name] = json.loads(argument[argument.index("[") :].replace("0.0.0.0", "127.0.0.1"))
    check_container(commands, folder, environment)


def check_container(commands: dict[str, list[str]], folder: Path, environment: dict[str, str]) -> None:
    def healthy() -> bool:
        return subprocess.run(commands["HEALTHCHECK"], env=environment, capture_output=True).returncode == 0

    with socket.create_server(("127.0.0.1", 0)) as probe:
        environment["PORT"] = str(probe.getsockname()[1])
    site = f"http://127.0.0.1:{environment['PORT']}"
    if healthy():
        sys.exit("The health check passes with no server.")
    server = subprocess.Popen(commands["CMD"], cwd=folder, env=environment, stderr=subprocess.PIPE, text=True)
    try:
        if not any(healthy() or time.sleep(1) for _ in range(30)):
            sys.exit("The health check never passed.")
        for path in ("/", "/assets/css/site.css"):
            fetch(site + path).close()
        for model in json.load(fetch(f"{site}/api/v1/models")):
            if not json.load(fetch(f"{site}/api/v1/models/{model['id']}/solve"))["summary"]["converged"]:
                sys.exit(f"{model['id']} did not converge.")
    finally:
        server.terminate()
        log = server.communicate()[1]
    if "Compiling" in log:
        sys.exit(f"The image compiled at start:\n{log}")
    print("The Dockerfile's steps give a healthy server that solves every model and compiles nothing.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        replay(Path(scratch))
