#!/usr/bin/env bash
# Builds the library for the platforms that CI cannot run. Run from the module root.
set -euo pipefail

out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT

build() (
	export CGO_ENABLED=1 GOOS=$1 GOARCH=$2 CC=$3
	echo "$GOOS/$GOARCH"
	go build ./vk ./shaders ./device ./bindgroup
	# Only linking finds a C function that the platform lacks.
	go build -buildvcs=false -o "$out/$GOOS" ./vk/testdata/instance
)

build windows amd64 x86_64-w64-mingw32-gcc
build linux arm64 aarch64-linux-gnu-gcc
