name: frbrgraph validate
description: Check RDF or MARC files against FRBR shapes, and annotate the lines at fault.
branding:
  icon: book
  color: blue

inputs:
  files:
    description: Files, folders or patterns, one a line or with spaces between. They are checked as one graph.
    default: "."
  profiles:
    description: Profiles to check as well as the core, such as national or comarc.
    default: ""
  shapes:
    description: Files of your own SHACL shapes.
    default: ""
  expanded:
    description: If true, each entity is checked with the values that it inherits from the levels above.
    default: "false"
  baseline:
    description: A file made by `validate --write-baseline`, whose findings are accepted.
    default: ""
  fail-on:
    description: The least grave severity that fails the job. One of violation, warning, info and never.
    default: violation
  format:
    description: One of github, text, json, turtle, junit and sarif.
    default: github
  output:
    description: A file to write the report to, instead of the log.
    default: ""

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.12"
        update-environment: false
    - name: Install frbrgraph
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: '"$PYTHON" -m pip install --quiet "$GITHUB_ACTION_PATH"'
    - name: Validate
      shell: bash
      # Inputs reach the script as variables, so that none of them is ever run as code.
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        FILES: ${{ inputs.files }}
        PROFILES: ${{ inputs.profiles }}
        SHAPES: ${{ inputs.shapes }}
        EXPANDED: ${{ inputs.expanded }}
        BASELINE: ${{ inputs.baseline }}
        FAIL_ON: ${{ inputs.fail-on }}
        FORMAT: ${{ inputs.format }}
        OUTPUT: ${{ inputs.output }}
      run: |
        shopt -s globstar 2>/dev/null || true
        options=(--format "$FORMAT" --fail-on "$FAIL_ON")
        for profile in $PROFILES; do options+=(--profile "$profile"); done
        for file in $SHAPES; do options+=(--shapes "$file"); done
        if [ "$EXPANDED" = true ]; then options+=(--expanded); fi
        if [ -n "$BASELINE" ]; then options+=(--baseline "$BASELINE"); fi
        if [ -n "$OUTPUT" ]; then options+=(--output "$OUTPUT"); fi
        "$PYTHON" -P -m frbrgraph validate "${options[@]}" -- $FILES
