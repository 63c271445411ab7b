#!/bin/sh
# Installs what is missing for one purpose: run, vignettes, test or bench. On Debian it comes from
# apt. Elsewhere R packages come from CRAN, and missing programs are named.
set -eu
purpose=$1

# Each entry is a program and the Debian package that has it.
programs="Rscript:r-base javac:default-jdk-headless mvn:maven"
if [ "$purpose" = vignettes ]; then
  programs="$programs pandoc:pandoc"
elif [ "$purpose" != run ]; then
  programs="$programs git:git jags:jags pandoc:pandoc qpdf:qpdf checkbashisms:devscripts"
fi
if [ "$purpose" = bench ]; then
  programs="$programs g++:r-base-dev"
fi

as_root() {
  if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

has_apt() {
  grep -qs '^ID=debian$' /etc/os-release &&
    { [ "$(id -u)" -eq 0 ] || command -v sudo >/dev/null; }
}

updated=no
apt_install() {
  echo "Installing with apt: $*"
  if [ $updated = no ]; then
    as_root apt-get update -qq || echo "apt could not refresh its lists; using those it has." >&2
    updated=yes
  fi
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=300 "$@"
}

missing_programs() {
  for entry in $programs; do
    command -v "${entry%:*}" >/dev/null || printf '%s ' "$entry"
  done
}

missing=$(missing_programs)
if [ -n "$missing" ] && has_apt; then
  apt_install $(echo "$missing" | sed 's/[^ ]*://g') || true
  missing=$(missing_programs)
fi
if [ -n "$missing" ]; then
  echo "These programs are missing: $(echo "$missing" | sed 's/:[^ ]*//g; s/ $//')." >&2
  echo "Install them, put them on the PATH, and run make again." >&2
  exit 1
fi

missing=$(Rscript tools/packages.R "$purpose" list)
if [ -n "$missing" ]; then
  if has_apt; then
    apt_install $(echo "$missing" | tr '[:upper:]' '[:lower:]' | sed 's/^/r-cran-/') || true
  fi
  Rscript tools/packages.R "$purpose" install
fi
