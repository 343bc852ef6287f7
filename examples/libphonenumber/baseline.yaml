# Give each known failure its reason. `--write-baseline` keeps reasons, but not comments.
format: 1
known:
  "rfc-3966/capitals-context":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["letter-case: parse: rejected with 400"]
  "rfc-3966/dial-string-digits":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["dial-string: parse: rejected with 400"]
  "rfc-3966/dial-string-pause-wait":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["dial-string: parse: rejected with 400"]
  "rfc-3966/dial-string-star-hash":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["dial-string: parse: rejected with 400"]
  "rfc-3966/equal-domain-case-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-domain-case-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-hex-case-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-hex-case-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-local-separators-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-local-separators-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-order-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-order-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-value-case-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-value-case-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/extension-local":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["extension: parse: rejected with 400"]
  "rfc-3966/extension-separators":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["extension: parse: rejected with 400"]
  "rfc-3966/flawed-extension-and-subaddress":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: tel:+12025550123;ext=1"]
  "rfc-3966/flawed-space":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: tel:+12025550123"]
  "rfc-3966/flawed-wide-digits":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: tel:+12025550123"]
  "rfc-3966/length-long-local":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["any-length: parse: rejected with 400"]
  "rfc-3966/length-one-digit-local":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["any-length: parse: rejected with 400"]
  "rfc-3966/local-alphabet-hash":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-alphabet: parse: rejected with 400"]
  "rfc-3966/local-alphabet-hex":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-alphabet: parse: rejected with 400"]
  "rfc-3966/local-alphabet-lower":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-alphabet: parse: rejected with 400"]
  "rfc-3966/local-alphabet-star":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-alphabet: parse: rejected with 400"]
  "rfc-3966/local-area":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: tel:+12025550123"]
  "rfc-3966/local-country":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: tel:+442079460123"]
  "rfc-3966/local-domain":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: rejected with 400"]
  "rfc-3966/local-domain-dot":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: rejected with 400"]
  "rfc-3966/local-domain-labels":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: rejected with 400"]
  "rfc-3966/local-leading-zero":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: rejected with 400"]
  "rfc-3966/local-not-a-prefix":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: tel:+1411"]
  "rfc-3966/not-a-number-hex-in-global":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:+1202555012"]
  "rfc-3966/not-a-number-star-in-global":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:+12025550123"]
  "rfc-3966/portability-carrier":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["portability: parse: rejected with 400"]
  "rfc-3966/portability-hex-rn":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["portability: parse: rejected with 400"]
  "rfc-3966/portability-local-carrier":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["portability: parse: rejected with 400"]
  "rfc-3966/portability-local-rn":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["portability: parse: rejected with 400"]
  "rfc-3966/portability-not-ported":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["portability: parse: rejected with 400"]
  "rfc-3966/portability-ported":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["portability: parse: rejected with 400"]
  "rfc-3966/separators-local":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["separators: parse: rejected with 400"]
  "rfc-3966/sip-global":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: rejected with 400"]
  "rfc-3966/sip-hash":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: rejected with 400"]
  "rfc-3966/sip-local":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: rejected with 400"]
  "rfc-3966/sip-ported":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: rejected with 400"]
  "rfc-3966/sip-separators":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: rejected with 400"]
  "rfc-3966/subaddress-digits":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["subaddress: parse: tel:+12025550123"]
  "rfc-3966/subaddress-encoding-bcd":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["subaddress-encoding: parse: tel:+12025550123"]
  "rfc-3966/subaddress-encoding-ia5":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["subaddress-encoding: parse: tel:+12025550123"]
  "rfc-3966/subaddress-encoding-nsap":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["subaddress-encoding: parse: tel:+12025550123"]
  "rfc-3966/subaddress-letters":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["subaddress: parse: tel:+12025550123"]
  "rfc-3966/subaddress-then-more":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["subaddress: parse: rejected with 400"]
  "rfc-3966/trunk-group-domain":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["trunk-group: parse: rejected with 400"]
  "rfc-3966/trunk-group-number":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["trunk-group: parse: rejected with 400"]
  "rfc-3966/unequal-context-split-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: equal=true"]
  "rfc-3966/unequal-context-split-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: equal=true"]
  "rfc-3966/unequal-global-local-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: equal=true"]
  "rfc-3966/unequal-global-local-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: equal=true"]
  "rfc-3966/unequal-one-flag-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-one-flag-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-parameter-value-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-parameter-value-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-subaddress-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: equal=true"]
  "rfc-3966/unequal-subaddress-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: equal=true"]
  "rfc-3966/unknown-parameter-among-known":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["other-parameters: parse: rejected with 400"]
  "rfc-3966/unknown-parameter-escape":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["other-parameters: parse: rejected with 400"]
  "rfc-3966/unknown-parameter-flag":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["other-parameters: parse: rejected with 400"]
  "rfc-3966/unknown-parameter-kept-among-known":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["parameters-kept: parse: rejected with 400"]
  "rfc-3966/unknown-parameter-kept-escape":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["parameters-kept: parse: rejected with 400"]
  "rfc-3966/unknown-parameter-kept-flag":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["parameters-kept: parse: rejected with 400"]
  "rfc-3966/unknown-parameter-kept-punctuation":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["parameters-kept: parse: rejected with 400"]
  "rfc-3966/unknown-parameter-kept-value":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["parameters-kept: parse: rejected with 400"]
  "rfc-3966/unknown-parameter-punctuation":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["other-parameters: parse: rejected with 400"]
  "rfc-3966/unknown-parameter-value":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["other-parameters: parse: rejected with 400"]
passed:
  - "rfc-3966/capitals-extension"
  - "rfc-3966/capitals-scheme"
  - "rfc-3966/equal-context-separators-ab"
  - "rfc-3966/equal-context-separators-ba"
  - "rfc-3966/equal-identical-ab"
  - "rfc-3966/equal-identical-ba"
  - "rfc-3966/equal-name-case-ab"
  - "rfc-3966/equal-name-case-ba"
  - "rfc-3966/equal-scheme-case-ab"
  - "rfc-3966/equal-scheme-case-ba"
  - "rfc-3966/equal-separators-ab"
  - "rfc-3966/equal-separators-ba"
  - "rfc-3966/extension-global"
  - "rfc-3966/extension-leading-zero"
  - "rfc-3966/flawed-broken-escape"
  - "rfc-3966/flawed-context-no-plus"
  - "rfc-3966/flawed-empty-context"
  - "rfc-3966/flawed-nameless-parameter"
  - "rfc-3966/flawed-no-context"
  - "rfc-3966/flawed-repeated-parameter"
  - "rfc-3966/global-fifteen-digits"
  - "rfc-3966/global-leading-eight"
  - "rfc-3966/global-leading-zero"
  - "rfc-3966/global-one-digit-code"
  - "rfc-3966/global-three-digit-code"
  - "rfc-3966/global-two-digit-code"
  - "rfc-3966/length-short-global"
  - "rfc-3966/length-sixteen-digits"
  - "rfc-3966/local-trunk-prefix"
  - "rfc-3966/mandatory-parameter"
  - "rfc-3966/normalise-america-abroad"
  - "rfc-3966/normalise-america-national"
  - "rfc-3966/normalise-australia-abroad"
  - "rfc-3966/normalise-australia-national"
  - "rfc-3966/normalise-britain-abroad"
  - "rfc-3966/normalise-britain-longest"
  - "rfc-3966/normalise-britain-national"
  - "rfc-3966/normalise-britain-plus"
  - "rfc-3966/normalise-britain-to-italy"
  - "rfc-3966/normalise-italy-abroad"
  - "rfc-3966/normalise-italy-national"
  - "rfc-3966/normalise-or-refuse-sixteen-digits"
  - "rfc-3966/normalise-or-refuse-subscriber"
  - "rfc-3966/normalise-russia-abroad"
  - "rfc-3966/normalise-russia-national"
  - "rfc-3966/normalise-russia-plus"
  - "rfc-3966/not-a-number-context-alone"
  - "rfc-3966/not-a-number-empty"
  - "rfc-3966/not-a-number-letters"
  - "rfc-3966/not-a-number-name"
  - "rfc-3966/not-a-number-plus-alone"
  - "rfc-3966/not-a-number-plus-inside"
  - "rfc-3966/not-a-number-separators-only"
  - "rfc-3966/separators-brackets"
  - "rfc-3966/separators-dashes"
  - "rfc-3966/separators-dots"
  - "rfc-3966/separators-doubled"
  - "rfc-3966/separators-leading"
  - "rfc-3966/separators-trailing"
  - "rfc-3966/tel-with-host"
  - "rfc-3966/unequal-context-ab"
  - "rfc-3966/unequal-context-ba"
  - "rfc-3966/unequal-context-dash-ab"
  - "rfc-3966/unequal-context-dash-ba"
  - "rfc-3966/unequal-digit-ab"
  - "rfc-3966/unequal-digit-ba"
  - "rfc-3966/unequal-extension-ab"
  - "rfc-3966/unequal-extension-ba"
  - "rfc-3966/unequal-leading-zero-ab"
  - "rfc-3966/unequal-leading-zero-ba"
  - "rfc-3966/unequal-longer-ab"
  - "rfc-3966/unequal-longer-ba"
  - "rfc-3966/unequal-one-extension-ab"
  - "rfc-3966/unequal-one-extension-ba"
