# Sourced by the scripts: installs the Debian packages that are missing.
# shellcheck shell=bash

FREECAD_PACKAGES=(freecad python3-numpy python3-pivy libgl1-mesa-dri fonts-dejavu-core)
# After Debian 13, FreeCAD is built on Qt 6, which draws no SVG icon without this plug-in.
grep -qsE '^VERSION_CODENAME=(bookworm|trixie)$' /etc/os-release || FREECAD_PACKAGES+=(qt6-svg-plugins)
VIRTUAL_SCREEN_PACKAGES=(xvfb xauth)
TEST_PACKAGES=("${FREECAD_PACKAGES[@]}" "${VIRTUAL_SCREEN_PACKAGES[@]}" xdotool openbox git python3-venv ca-certificates)

CACHE=${SPIRAL_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/spiral-workbench}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

need_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This script installs Debian packages, and there is no apt-get here. It needs: $*" >&2
        return 1
    fi
    local package missing=()
    for package in "$@"; do
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
    done
    [ ${#missing[@]} = 0 ] && return
    echo "Installing ${missing[*]}" >&2
    # One unreachable third-party source fails the update, yet Debian's own lists may have arrived.
    as_root apt-get -qq update >&2 || true
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=600 \
        install --no-install-recommends "${missing[@]}" >/dev/null
}

# need_venv FOLDER PYTHON PIP_ARGUMENTS...: a virtual environment that sees PYTHON's own packages.
need_venv() {
    local folder=$1 python=$2
    shift 2
    mkdir -p "$(dirname "$folder")"
    (
        flock 9
        [ "$(cat "$folder/installed" 2>/dev/null)" = "$*" ] && exit
        echo "Installing $* into $folder" >&2
        "$python" -m venv --system-site-packages "$folder" &&
            "$folder/bin/python" -m pip install --quiet "$@" >&2 &&
            echo "$*" >"$folder/installed"
    ) 9>"$folder.lock"
}
