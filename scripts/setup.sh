# Sourced by the other scripts, from the project's root. `need GROUP...` installs the missing
# packages of those groups of packages.txt, or lists them, and sets $python.

fail() {
  echo "$*" >&2
  exit 2
}

# stage NAME COMMAND...: runs the command, and prints what it took.
stage() {
  local TIMEFORMAT="== $1: %0R s (processor: %0U s user, %0S s system)"
  time "${@:2}"
}

# Whether a conda environment with a compiler of its own is active, such as that of environment.yml.
in_conda() { [[ -n ${CONDA_BUILD_SYSROOT:-} ]]; }

# Whether the packages are Debian's.
on_debian() { [[ -e /etc/debian_version ]] && ! in_conda; }

python_has() {
  "$1" -c 'import sys, importlib.util as u; sys.exit(not all(map(u.find_spec, sys.argv[1:])))' \
    "${@:2}" 2>/dev/null
}

# The first python3 on PATH is often a private one that cannot see the system's packages.
choose_python() {
  python=${GRUNDY_PYTHON:-python3}
  if [[ -z ${GRUNDY_PYTHON:-} ]] && ! in_conda && ! python_has python3 "$@" &&
    [[ -x /usr/bin/python3 || -e /etc/debian_version ]]; then
    python=/usr/bin/python3
  fi
}

is_present() {
  local names=${1#*:} name
  for name in ${names//,/ }; do
    case ${1%%:*} in
      command) command -v "$name" ;;
      debian) ! on_debian || command -v "$name" ;;
      header) printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$name" |
        "${CXX:-c++}" ${CXXFLAGS:-} -E -x c++ - ;;
      file) [[ -e $name ]] ;;
      python) python_has "$python" "$name" ;;
    esac >/dev/null 2>&1 && return 0
  done
  return 1
}

need() {
  local rows group package probe missing=() as_root=()
  rows=$(grep -E "^($(IFS='|' && echo "$*")) " scripts/packages.txt)
  # shellcheck disable=SC2046
  choose_python $(sed -n 's/.* python://p' <<<"$rows")
  while read -r group package probe; do
    is_present "$probe" || missing+=("$package")
  done <<<"$rows"
  ((${#missing[@]} > 0)) || return 0

  ((EUID == 0)) || as_root=(sudo)
  if ! on_debian || ! command -v "${as_root[0]:-apt-get}" >/dev/null; then
    fail "Install these first (by their Debian names): ${missing[*]}"
  fi
  echo "Installing the missing Debian packages: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --no-install-recommends --no-remove "${missing[@]}" </dev/null
}

# build PRESET [CMAKE_OPTION...]
build() {
  cmake --preset "$@" --log-level=WARNING >/dev/null
  # Each unit of the build can take over a gigabyte, so no more of them than there are cores.
  cmake --build --preset "$1" --parallel "$(nproc)"
}

# Sets $python to an interpreter that can draw reports. Only root changes the system for that.
need_plotting() {
  if ((EUID == 0)) && on_debian && [[ -z ${GRUNDY_PYTHON:-} ]]; then
    need plot
  else
    # shellcheck disable=SC2046
    choose_python $(sed -n 's/^plot .* python://p' scripts/packages.txt)
  fi
  # The system's packages may also be too old.
  if ! "$python" scripts/plot.py --check 2>/dev/null; then
    tools report
    python=$tools/python
  fi
}

# The program alone. A build folder that has the tests configured keeps them.
build_program() {
  need build
  local options=()
  [[ -e build/CMakeCache.txt ]] || options=(-DGRUNDY_TESTS=OFF -DGRUNDY_EXPERIMENTS=OFF)
  cmake --preset release "${options[@]}" --log-level=WARNING >/dev/null
  cmake --build --preset release --parallel "$(nproc)" --target grundy_cli
}

# tools GROUP: sets $tools to the bin folder of a virtual environment that has the packages of
# requirements/GROUP.txt. It is made anew when that file changes.
tools() {
  local wanted=scripts/requirements/$1.txt home=$PWD/build-tools/$1
  tools=$home/bin
  if cmp -s "$wanted" "$home/installed.txt" && "$tools/pip" --version >/dev/null 2>&1; then
    return 0
  fi
  echo "Installing $wanted in $home"
  (need venv && "$python" -m venv --clear "$home")
  "$tools/pip" install --quiet --disable-pip-version-check --no-compile --requirement "$wanted"
  cp "$wanted" "$home/installed.txt"
}
