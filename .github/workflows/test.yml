name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # Every check and every test, with all the outside programs.
  everything:
    runs-on: ubuntu-latest
    container:
      image: node:20-bookworm
      # An init process reaps the servers and browsers that the tests stop.
      options: --init
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          # The manual is built with its history.
          fetch-depth: 0
      # In a container the checkout belongs to another user.
      - run: git config --global --add safe.directory "$PWD"
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: .ci/run

  # What a contributor gets: tests are skipped if the machine lacks their programs.
  npm-test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: ["20.19", "24"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm test
