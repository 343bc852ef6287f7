#!/usr/bin/env bash
# A merge gate: `dialproof run` with a baseline. Arguments go to dialproof, and its exit code is the script's.
set -euo pipefail

dialproof=${DIALPROOF:-dialproof}
target=${DIALPROOF_TARGET-target.yaml}   # empty for the built-in reference
read -ra args <<<"${DIALPROOF_INPUTS:-}" # tables and suites; none for the built-in suites
baseline=${DIALPROOF_BASELINE:-}
out=${DIALPROOF_OUT:-reports/gate}

[[ -z $baseline && -e baseline.yaml ]] && baseline=baseline.yaml
[[ -z $target ]] || args+=(--target "$target")
[[ -z $baseline ]] || args+=(--baseline "$baseline")

# A job that cannot start must not publish the reports of the one before.
rm -f "$out"/{results.json,report.html,summary.md,junit.xml,annotations.txt}
status=0
"$dialproof" run "${args[@]}" --out "$out" "$@" || status=$?

if [[ -n ${GITHUB_STEP_SUMMARY:-} && -e $out/summary.md ]]; then
    cat "$out/summary.md" >>"$GITHUB_STEP_SUMMARY"
fi
exit "$status"
