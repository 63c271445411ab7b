#!/bin/sh
# sh tools/test-current.sh FOLDER [PATTERN]
# Runs the package's R tests, or the files that match, on conda-forge's newest R and packages.
# FOLDER keeps them between runs; delete it to get the newest again.
set -eu
folder=$1
filter=${2:-}
library=build/library-current

if ! command -v micromamba >/dev/null; then
  echo "make test-current needs micromamba on the PATH. make test does not." >&2
  exit 1
fi

missing=
for package in $(Rscript tools/packages.R current all); do
  if [ ! -d "$folder/lib/R/library/$package" ]; then
    missing="$missing r-$(echo "$package" | tr '[:upper:]' '[:lower:]')"
  fi
done
if [ -n "$missing" ]; then
  if [ -d "$folder/conda-meta" ]; then action=install; else action=create; fi
  micromamba $action --yes --prefix "$folder" --override-channels --channel conda-forge \
    r-base $missing
fi

# Packages that were built for the system's R must stay out of sight.
mkdir -p $library
export R_LIBS="$PWD/$library" R_LIBS_USER=NULL R_LIBS_SITE=NULL NOT_CRAN=true
micromamba run --prefix "$folder" R CMD INSTALL --no-docs --library=$library rpkg
micromamba run --prefix "$folder" Rscript tools/test-package.R "$filter"
