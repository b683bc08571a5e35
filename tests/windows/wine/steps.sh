# The steps of .ci/windows. Call use_folder first.

use_folder() {
    work=$1
    drive=$work/prefix/drive_c
    folder="$drive/校准 工具/benchcal"
    export WINEPREFIX=$work/prefix WINEDEBUG=-all LC_ALL=C.UTF-8
    export WINEDLLOVERRIDES="mscoree=;mshtml=;winemenubuilder.exe=" # so that Wine fetches and registers nothing
    export PATH="$work/venv/bin:$PATH" PIP_DISABLE_PIP_VERSION_CHECK=1
    unset DISPLAY WAYLAND_DISPLAY PYTHONPATH BENCHCAL_HOME SSH_CONNECTION
}

install_wine() {
    if ! command -v wine >/dev/null || ! command -v ld >/dev/null; then
        local as_root=()
        [ "$(id -u)" = 0 ] || as_root=(sudo)
        "${as_root[@]}" apt-get update -qq
        "${as_root[@]}" apt-get install -qq -y --no-install-recommends wine wine64 binutils
    fi
}

# The tests of the whole folder run on Linux, and drive it from outside.
make_environment() {
    python3 -m venv "$work/venv"
    pip install --quiet -e ".[test]"
}

build_folder() {
    local embeddable=$1
    if [ -z "$embeddable" ]; then
        if ! command -v micromamba >/dev/null; then
            echo "Name python.org's embeddable zip, or install micromamba to take conda-forge's Python." >&2
            return 2
        fi
        micromamba create --yes --quiet --prefix "$work/conda" --platform win-64 --channel conda-forge python=3.11
        embeddable=$work/embeddable.zip
        python tests/windows/embeddable.py "$work/conda" "$embeddable"
    fi
    python portable/build.py --python "$embeddable" -o "$work/benchcal.zip"
}

start_wine() {
    mkdir -p "$work/home" "$WINEPREFIX"
    wineserver --persistent 2>/dev/null
    HOME=$work/home wineboot --init 2>/dev/null # Wine links Documents to the one under HOME.
    wine winecfg -v win10
    rm -f "$WINEPREFIX"/dosdevices/com* # No test may reach this computer's own ports.
    ld -m i386pep --shared -e 0 -o "$drive/windows/system32/bcryptprimitives.dll" \
        tests/windows/wine/bcryptprimitives.def # typst needs it
}

stop_wine() {
    wineserver --kill 2>/dev/null || true # only the server of our own WINEPREFIX
    wineserver --wait 2>/dev/null || true
}

# This copy gets the test tools and the ways round Wine's gaps. The zip has neither.
unpack_folder() {
    python -m zipfile -e "$work/benchcal.zip" "$(dirname "$folder")"
    local tools version
    mapfile -t tools < <(python -c "
import tomllib
print(*tomllib.load(open('pyproject.toml', 'rb'))['project']['optional-dependencies']['test'], sep='\n')")
    version=$(python -c "import sys; print(*sys.version_info[:2], sep='.')")
    # pip chooses by the system that it runs on, so it would miss colorama.
    pip install --quiet --platform win_amd64 --python-version "$version" --only-binary :all: --no-warn-conflicts \
        --target "$drive/tools" "${tools[@]}" colorama "$(sed -n 's/^NUMPY = "\(.*\)"/\1/p' portable/build.py)"
    cp tests/windows/wine/*.py "$drive/tools"
    printf 'C:\\tools\r\nimport site\r\n' >>"$(echo "$folder"/python/python3*._pth)"
}

test_folder() {
    BENCHCAL_ZIP=$work/benchcal.zip BENCHCAL_FOLDER=$folder pytest -p no:cacheprovider tests/windows/test_folder.py "$@"
}

test_suite() {
    rm -rf "$drive/project"
    mkdir "$drive/project"
    tar -c --exclude=./.* --exclude=__pycache__ --exclude=./build . | tar -x -C "$drive/project"
    [ ! -d ../shared ] || ln -sfn "$(realpath ../shared)" "$drive/shared" # other people's files, if they are here
    (cd "$drive/project" && wine "$folder/python/python.exe" -m pytest -n 2 -q --tb=short "$@" </dev/null 2>&1 | cat)
}
