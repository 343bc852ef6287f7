# Copy to .github/workflows/, and gate.sh to ci/templates/. Set the repository variable DIALPROOF_GIT to the address
# of Dialproof's repository. The runner needs Rust 1.95 or later, and a route to the target.
name: Dialproof gate
on: [pull_request]
permissions:
  contents: read
jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      DIALPROOF_GIT: ${{ vars.DIALPROOF_GIT }}
      DIALPROOF_TARGET: target.yaml
      DIALPROOF_INPUTS: dialplan.csv
    steps:
      - uses: actions/checkout@v4
      - run: cargo install --locked --git "$DIALPROOF_GIT" dialproof
      - run: ci/templates/gate.sh
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: dialproof-gate
          path: reports/gate # with junit.xml
