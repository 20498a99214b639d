name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        target: [test, test-checked, test-race, test-cgocheck, test-hardware, test-platforms, cross, lint, check-api, check-generated]
    runs-on: ubuntu-latest
    container: golang:1.26-bookworm
    timeout-minutes: 45
    env:
      # Fail, rather than test less, if a software driver cannot be had.
      SCORIA_REQUIRE_DRIVERS: "1"
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # check-api reads the released commit.
      # The checkout belongs to the runner's user, and go build asks git about it.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: make ${{ matrix.target }}
