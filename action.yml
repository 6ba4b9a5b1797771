name: Cratefort
description: Checks and tests Armok and Sokolang scenarios with a released Cratefort, and annotates the lines that fail.
branding:
  icon: package
  color: orange

inputs:
  paths:
    description: The scenarios, programs and folders to check and test, one on each line.
    default: .
  shard:
    description: Runs only the I-th of N even shares of the cases. Write it as I/N, like 2/4.
    default: ""
  junit:
    description: A file to write a JUnit report to.
    default: ""
  deny-warnings:
    description: Whether a warning from `cratefort check` fails the step, `true` or `false`.
    default: "false"

outputs:
  version:
    description: The version of Cratefort that ran.
    value: ${{ steps.release.outputs.version }}

# No expression stands in a `run`, where its text would become code. Values go through `env`.
runs:
  using: composite
  steps:
    - id: release
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/.ci/action/choose"
      env:
        # An Action that is used from its own repository, as `./`, has no repository of its own.
        REPOSITORY: ${{ github.action_repository || github.repository }}

    - uses: actions/cache/restore@v4
      id: cache
      with:
        path: ${{ steps.release.outputs.folder }}
        key: ${{ steps.release.outputs.key }}

    - id: install
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/.ci/action/install"
      env:
        ADDRESS: ${{ steps.release.outputs.address }}
        FOLDER: ${{ steps.release.outputs.folder }}

    # Saved before the tests, since a job that fails saves nothing at its end.
    - uses: actions/cache/save@v4
      if: steps.cache.outputs.cache-hit != 'true'
      with:
        path: ${{ steps.release.outputs.folder }}
        key: ${{ steps.release.outputs.key }}

    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/.ci/action/run"
      env:
        CRATEFORT: ${{ steps.install.outputs.program }}
        PATHS: ${{ inputs.paths }}
        SHARD: ${{ inputs.shard }}
        JUNIT: ${{ inputs.junit }}
        DENY_WARNINGS: ${{ inputs.deny-warnings }}
