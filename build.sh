#!/usr/bin/env bash
# Installs the system packages that a command needs, then hands over to build.cake.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")" >/dev/null && pwd)
swiftshader=/usr/lib/chromium/vk_swiftshader_icd.json
window_libraries="libx11-6 libx11-xcb1 libxcursor1 libxext6 libxfixes3 libxi6 libxrandr2 libxss1 libxtst6"
usage="Usage: ./build.sh                       build and run the stress demo
       ./build.sh demo NAME [options]   build and run a demo; --help lists the demos and their options
       ./build.sh test                  check the format and the analyzers, and run the tests
       ./build.sh soak MINUTES          run the equality tests again and again, on fresh seeds
       ./build.sh bench [options]       build and run the benchmarks; --help lists their options
       ./build.sh pack                  write the NuGet packages to artifacts/packages
       ./build.sh check-packages        pack, then install, publish and run them outside this folder"

fail() { echo "$2" >&2; exit "$1"; }
has() { command -v "$1" >/dev/null; }
exists() { for pattern; do compgen -G "$pattern" >/dev/null && return; done; return 1; }

demo_packages() {
  local options=" $* "
  echo libvulkan1
  # Mesa has the software driver for a machine with no GPU, and the drivers of most GPUs that have none yet.
  if ! exists '/dev/dri/renderD*' /dev/nvidia0 || ! exists {/usr/share,/etc}'/vulkan/icd.d/*.json'; then echo mesa-vulkan-drivers; fi
  if [[ -n ${DISPLAY:-} && $options != *" --headless "* ]]; then echo "$window_libraries"; fi
  if [[ $options == *" --validate "* ]]; then echo vulkan-validationlayers; fi
  if [[ $options =~ \ --device[\ =][Ss]wift ]]; then echo chromium-common; fi
}

test_packages() {
  echo libvulkan1 mesa-vulkan-drivers chromium-common vulkan-validationlayers xvfb xauth xdotool "$window_libraries"
}

# Both software drivers, and what the peers need: OpenGL on a virtual display for MonoGame, and Node for three.js.
bench_packages() {
  echo libvulkan1 mesa-vulkan-drivers chromium-common xvfb xauth libgl1 libgl1-mesa-dri libglx-mesa0
  has node || echo nodejs
  has npm || echo npm
}

# Never fatal: what is missing may be there in another form, and otherwise the build or the demo names it.
install() {
  local package answer missing="" available="" apt="env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120"
  has glslc || missing=" glslc"
  if ! has apt-get; then
    [[ -z $missing ]] || echo "glslc is missing, and there is no apt-get to install it with. It comes with the Vulkan SDK."
    return 0
  fi

  for package; do
    [[ $(dpkg-query -W -f '<${db:Status-Status}>' "$package" 2>/dev/null) == *'<installed>'* ]] || missing+=" $package"
  done
  [[ -n $missing ]] || return 0

  echo "These system packages are missing:$missing"
  if [[ -t 0 && -t 1 && -z ${CI:-} ]]; then
    read -r -p "Install them with apt-get? [Y/n] " answer || answer=no
    [[ $answer =~ ^([Yy].*)?$ ]] || { echo "Going on without them."; return 0; }
    [[ $(id -u) == 0 ]] || apt="sudo $apt"
  else
    [[ $(id -u) == 0 ]] || apt="sudo --non-interactive $apt"
  fi

  echo "Installing..."
  $apt update </dev/null || true
  # One package that this distribution lacks (chromium-common on Ubuntu) would stop apt-get from installing the rest.
  for package in $missing; do
    if [[ $(LC_ALL=C apt-cache policy "$package") =~ Candidate:\ [0-9] ]]; then
      available+=" $package"
    else
      echo "apt-get does not know of $package; going on without it."
    fi
  done
  [[ -z $available ]] || $apt install -y --no-install-recommends $available </dev/null >/dev/null ||
    echo "Going on without them. To install them, run as root: apt-get install --no-install-recommends$available"
}

cake() (
  cd "$root"
  output=$(dotnet tool restore 2>&1) || fail 1 "$output"
  exec dotnet cake --target="$1" --cache_enabled=true "${@:2}"
)

arguments=
case "${1:-}:$#" in
  :0) target=Stress packages=$(demo_packages) ;;
  demo:1) fail 2 "Name a demo, as in: ./build.sh demo stress. ./build.sh demo --help lists them." ;;
  demo:*) target=Demos packages=$(demo_packages "$@") ;;
  test:1) target=Test packages=$(test_packages) ;;
  soak:2)
    [[ $2 =~ ^[0-9]+(\.[0-9]+)?$ ]] || fail 2 "Give the time in minutes, as in: ./build.sh soak 20"
    target=Soak packages=$(test_packages) arguments=--minutes=$2 ;;
  bench:*) target=Benchmarks packages=$(bench_packages) ;;
  pack:1) target=Pack packages= ;;
  check-packages:1) target=Pack packages="$(demo_packages --headless --validate) gcc libc6-dev" ;;
  help:* | --help:* | -h:*) echo "$usage"; exit ;;
  *) fail 2 "$usage" ;;
esac

has dotnet || fail 1 "dotnet is missing. Install the .NET 10 SDK from https://dotnet.microsoft.com/download"
export DOTNET_NOLOGO=1
install $packages
cake "$target" $arguments

# A program runs here and not under Cake, so that its options, working folder, signals and exit code are the caller's own.
[[ ! -f $swiftshader ]] || export VK_ADD_DRIVER_FILES=${VK_ADD_DRIVER_FILES:+$VK_ADD_DRIVER_FILES:}$swiftshader
case ${1:-} in
  check-packages) exec bash "$root/.ci/check-packages" ;;
  demo) exec dotnet "$root/Demos/bin/Release/net10.0/Demos.dll" "${@:2}" ;;
  bench) cd "$root" && exec dotnet Engine.Benchmarks/bin/Release/net10.0/Engine.Benchmarks.dll "${@:2}" ;;
esac
