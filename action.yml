name: wcflint
description: Lints WCF configuration, and annotates the pull request with the findings.
inputs:
  paths:
    description: Files, folders or globs, one per line.
    default: .
  preset:
    description: The rule preset, recommended or strict.
  config:
    description: A settings file. By default, the nearest .wcflintrc.json.
  env:
    description: Check only this environment (the name of a config transform, such as Release).
  baseline:
    description: A baseline file. The findings that it lists are not reported.
  max-warnings:
    description: Fail when there are more warnings than this.
  sarif:
    description: Also write a SARIF report to this file.
  since:
    description: Fail only on findings that this revision does not have. By default, the base of a pull request; "none" counts all findings.
runs:
  using: composite
  steps:
    - name: Build wcflint
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/prepare.mjs"
    - name: Run wcflint
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/action.mjs"
      env:
        WCFLINT_PATHS: ${{ inputs.paths }}
        WCFLINT_PRESET: ${{ inputs.preset }}
        WCFLINT_CONFIG: ${{ inputs.config }}
        WCFLINT_ENV: ${{ inputs.env }}
        WCFLINT_BASELINE: ${{ inputs.baseline }}
        WCFLINT_MAX_WARNINGS: ${{ inputs.max-warnings }}
        WCFLINT_SARIF: ${{ inputs.sarif }}
        WCFLINT_SINCE: ${{ inputs.since }}
