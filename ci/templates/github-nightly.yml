# Copy to .github/workflows/, and nightly.sh to ci/templates/. Set the repository variable DIALPROOF_GIT to the address
# of Dialproof's repository. The runner needs Rust 1.95 or later, and a route to the target.
name: Dialproof nightly
on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
permissions:
  contents: read
concurrency: dialproof-nightly
jobs:
  nightly:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      DIALPROOF_GIT: ${{ vars.DIALPROOF_GIT }}
      DIALPROOF_TARGET: target.yaml
      DIALPROOF_INPUTS: dialplan.csv
    steps:
      - uses: actions/checkout@v4
      - run: cargo install --locked --git "$DIALPROOF_GIT" dialproof
      # Restored and saved apart, so that a night that fails is kept too.
      - uses: actions/cache/restore@v4
        with:
          path: dialproof-history
          key: dialproof-history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: dialproof-history-
      - run: ci/templates/nightly.sh
      - uses: actions/cache/save@v4
        if: always()
        with:
          path: dialproof-history
          key: dialproof-history-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: dialproof-nightly
          path: reports/nightly # with trend.html, and junit.xml in fuzz/ and load/
