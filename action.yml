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
  baseline:
    description: A file of earlier scores. A case that has got worse fails, and the changes go into the job's summary.
    default: ""
  tolerance:
    description: By how many percent a score may be worse than the baseline's.
    default: ""
  save-baseline:
    description: A file to write the scores to.
    default: ""
  deny-warnings:
    description: Whether a warning from `cratefort check` fails the step, `true` or `false`.
    default: "false"
  token:
    description: A token that may read Cratefort's repository. It is used only if that repository is private.
    default: ${{ github.token }}

outputs:
  version:
    description: The version of Cratefort that ran.
    value: ${{ steps.install.outputs.version }}

# No expression stands in a `run`, where its text would become code. Values go through `env`.
# No step uses another action, which a caller's policy on actions would have to allow too.
runs:
  using: composite
  steps:
    - id: install
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/.ci/action/install"
      env:
        # An Action that is used from its own repository, as `./`, has no repository of its own.
        REPOSITORY: ${{ github.action_repository || github.repository }}
        TOKEN: ${{ inputs.token }}

    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/.ci/action/run"
      env:
        CRATEFORT: ${{ steps.install.outputs.program }}
        PATHS: ${{ inputs.paths }}
        SHARD: ${{ inputs.shard }}
        JUNIT: ${{ inputs.junit }}
        BASELINE: ${{ inputs.baseline }}
        TOLERANCE: ${{ inputs.tolerance }}
        SAVE_BASELINE: ${{ inputs.save-baseline }}
        DENY_WARNINGS: ${{ inputs.deny-warnings }}
