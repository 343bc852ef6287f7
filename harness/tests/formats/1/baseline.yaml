# Give each known failure its reason. `--write-baseline` keeps reasons, but not comments.
format: 1
known:
  "fuzz/route-refused-separators":
    reason: "seeded"
    verdict: fail
    got: ["route-refused-separators: no peer: rejected with 404 Not Found"]
passed:
