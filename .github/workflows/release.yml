# On a tag like v1.2.3: builds the archives on each system, tries them, and publishes them as a release.
name: Release

on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+*"]

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: "1.95"
  # The oldest macOS that docs/downloads.md names.
  MACOSX_DEPLOYMENT_TARGET: "11.0"

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        include:
          # A Linux program needs the glibc that it was built with, or a later one. So the container is old.
          - { runner: ubuntu-24.04, container: "ubuntu:22.04" }
          - { runner: ubuntu-24.04-arm, container: "ubuntu:22.04" }
          - { runner: macos-15 }
          - { runner: macos-15-intel }
          - { runner: windows-latest }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    timeout-minutes: 90
    steps:
      - name: Install the tools that the container lacks
        if: matrix.container
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends build-essential ca-certificates curl git python-is-python3
          curl --proto =https --fail --silent --show-error https://sh.rustup.rs | sh -s -- -y --default-toolchain none
          echo "$HOME/.cargo/bin" >> "$GITHUB_PATH"
        env:
          DEBIAN_FRONTEND: noninteractive
      - uses: actions/checkout@v7
        with:
          path: checkout
      # In the container it would pick the runner's Python, which needs the runner's glibc.
      - uses: actions/setup-python@v7
        if: ${{ !matrix.container }}
        with:
          python-version: "3.12"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - if: runner.os == 'Linux'
        run: . checkout/.ci/common && install_display
      - run: python checkout/.ci/release/build archives --tag "$GITHUB_REF_NAME"
      - name: Try the archives with the checkout gone
        run: |
          mv checkout/.ci/release scripts
          rm -rf checkout
          scripts/try archives
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.runner }}
          path: archives
          if-no-files-found: error

  site:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target wasm32-unknown-unknown
      - run: .ci/release/build archives --site --tag "$GITHUB_REF_NAME"
      - run: .ci/release/try archives
      - uses: actions/upload-artifact@v7
        with:
          name: site
          path: archives
          if-no-files-found: error

  publish:
    needs: [build, site]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: cat ./*.sha256 | tee SHA256SUMS | sha256sum --check
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
