#!/usr/bin/env bash
# Gradescope runs this once, to build the image. The course needs Python 3.11 or newer.
set -euo pipefail
here="$(cd "$(dirname "$0")" && pwd)"
export DEBIAN_FRONTEND=noninteractive
apt-get update
python=python3
if ! python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
    # Ubuntu 22.04's own python3.11 is only a release candidate, so take a release from deadsnakes.
    python=python3.12
    apt-get install -y software-properties-common
    add-apt-repository -y ppa:deadsnakes/ppa
fi
apt-get install -y bubblewrap "$python" "$python-venv"
"$python" -m venv "$here/venv"
"$here/venv/bin/python" -m pip install -r "$here/requirements.txt"
