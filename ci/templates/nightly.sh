#!/usr/bin/env bash
# A nightly job: fuzz, load, and the trend of the load results. Every step runs, and the exit code is that of the
# first to fail.
set -euo pipefail

dialproof=${DIALPROOF:-dialproof}
target=${DIALPROOF_TARGET-target.yaml}   # empty for the built-in reference
read -ra args <<<"${DIALPROOF_INPUTS:-}" # tables and suites; none for the built-in suites
read -ra fuzz <<<"${DIALPROOF_FUZZ:---duration 10m}"
read -ra load <<<"${DIALPROOF_LOAD:---rate 100 --duration 1m}"
read -ra compare <<<"${DIALPROOF_COMPARE:-}"
out=${DIALPROOF_OUT:-reports/nightly}
history=${DIALPROOF_HISTORY:-dialproof-history}
keep=${DIALPROOF_KEEP:-90}

[[ -z $target ]] || args+=(--target "$target")
mkdir -p "$history"
rm -f "$out"/{fuzz,load}/{results.json,summary.md,junit.xml} "$out/trend.html"

status=0
step() {
    code=0
    "$dialproof" "$@" || code=$?
    ((code == 0)) || echo "nightly: $1 exited with $code" >&2
    ((status)) || status=$code
    if [[ -n ${GITHUB_STEP_SUMMARY:-} && -e $out/$1/summary.md ]]; then
        cat "$out/$1/summary.md" >>"$GITHUB_STEP_SUMMARY"
    fi
}

step fuzz "${args[@]}" "${fuzz[@]}" --out "$out/fuzz"
step load "${args[@]}" "${load[@]}" --out "$out/load"

# An incomplete or invalid run stays out of the history, or it would spoil the next comparison too.
if ((code <= 1)) && ! grep -Eq '^  "incomplete":|^    "valid": false' "$out/load/results.json"; then
    cp "$out/load/results.json" "$history/load-$(date -u +%Y%m%dT%H%M%SZ).json"
    nights=("$history"/load-*.json)
    while ((${#nights[@]} > keep)); do
        rm "${nights[0]}"
        nights=("${nights[@]:1}")
    done
    ((${#nights[@]} < 2)) || step compare "${nights[@]}" "${compare[@]}" --out "$out"
fi
exit "$status"
