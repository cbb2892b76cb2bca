#!/usr/bin/env bash
# Gradescope runs this once, to build the image. The course needs Python 3.11 or newer.
set -euo pipefail
here="$(cd "$(dirname "$0")" && pwd)"
export DEBIAN_FRONTEND=noninteractive
apt-get update
if python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
    python=python3
else
    python=python3.11
fi
apt-get install -y bubblewrap "$python" "$python-venv"
"$python" -m venv "$here/venv"
"$here/venv/bin/python" -m pip install -r "$here/requirements.txt"
