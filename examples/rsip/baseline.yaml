# Give each known failure its reason. `--write-baseline` keeps reasons, but not comments.
format: 1
known:
  "rfc-3966/capitals-context":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["letter-case: parse: rejected with 400"]
  "rfc-3966/capitals-extension":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["letter-case: parse: rejected with 400"]
  "rfc-3966/capitals-scheme":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["letter-case: parse: rejected with 400"]
  "rfc-3966/dial-string-digits":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["dial-string: parse: sip:@02079460123"]
  "rfc-3966/dial-string-pause-wait":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["dial-string: parse: sip:@7042P1X2"]
  "rfc-3966/dial-string-star-hash":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["dial-string: parse: sip:@*21%23"]
  "rfc-3966/equal-context-separators-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-context-separators-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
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
  "rfc-3966/equal-identical-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-identical-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-local-separators-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-local-separators-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-name-case-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-name-case-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-order-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-order-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-scheme-case-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-scheme-case-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-separators-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: rejected with 400"]
  "rfc-3966/equal-separators-ba":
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
  "rfc-3966/extension-global":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["extension: parse: rejected with 400"]
  "rfc-3966/extension-leading-zero":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["extension: parse: rejected with 400"]
  "rfc-3966/extension-local":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["extension: parse: sip:@tel"]
  "rfc-3966/extension-separators":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["extension: parse: rejected with 400"]
  "rfc-3966/flawed-broken-escape":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/flawed-context-no-plus":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: sip:@tel"]
  "rfc-3966/flawed-empty-context":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: sip:@tel"]
  "rfc-3966/flawed-extension-and-subaddress":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/flawed-nameless-parameter":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/flawed-no-context":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: sip:@tel"]
  "rfc-3966/flawed-repeated-parameter":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/flawed-space":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: sip:@tel"]
  "rfc-3966/flawed-wide-digits":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/global-fifteen-digits":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["global-number: parse: rejected with 400"]
  "rfc-3966/global-leading-eight":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["global-number: parse: rejected with 400"]
  "rfc-3966/global-leading-zero":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["global-number: parse: rejected with 400"]
  "rfc-3966/global-one-digit-code":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["global-number: parse: rejected with 400"]
  "rfc-3966/global-three-digit-code":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["global-number: parse: rejected with 400"]
  "rfc-3966/global-two-digit-code":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["global-number: parse: rejected with 400"]
  "rfc-3966/length-long-local":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["any-length: parse: rejected with 400"]
  "rfc-3966/length-one-digit-local":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["any-length: parse: sip:@tel"]
  "rfc-3966/length-short-global":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["any-length: parse: rejected with 400"]
  "rfc-3966/length-sixteen-digits":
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
    got: ["local-number: parse: rejected with 400"]
  "rfc-3966/local-country":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: rejected with 400"]
  "rfc-3966/local-domain":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: sip:@tel"]
  "rfc-3966/local-domain-dot":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: sip:@tel"]
  "rfc-3966/local-domain-labels":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: sip:@tel"]
  "rfc-3966/local-leading-zero":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: sip:@tel"]
  "rfc-3966/local-not-a-prefix":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-number: parse: sip:@tel"]
  "rfc-3966/local-trunk-prefix":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/mandatory-parameter":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/not-a-number-context-alone":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/not-a-number-empty":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/not-a-number-hex-in-global":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/not-a-number-letters":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/not-a-number-name":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/not-a-number-plus-alone":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/not-a-number-plus-inside":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/not-a-number-separators-only":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
  "rfc-3966/not-a-number-star-in-global":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: inconclusive
    got: ["parse: rejected with 400"]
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
  "rfc-3966/separators-brackets":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["separators: parse: rejected with 400"]
  "rfc-3966/separators-dashes":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["separators: parse: rejected with 400"]
  "rfc-3966/separators-dots":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["separators: parse: rejected with 400"]
  "rfc-3966/separators-doubled":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["separators: parse: rejected with 400"]
  "rfc-3966/separators-leading":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["separators: parse: rejected with 400"]
  "rfc-3966/separators-local":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["separators: parse: rejected with 400"]
  "rfc-3966/separators-trailing":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["separators: parse: rejected with 400"]
  "rfc-3966/sip-hash":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: sip:@*21%23; host=*21%23"]
  "rfc-3966/sip-local":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: sip:@7042; host=7042"]
  "rfc-3966/sip-pair-escape-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["sip-comparison: compare: equal=false"]
  "rfc-3966/sip-pair-escape-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["sip-comparison: compare: equal=false"]
  "rfc-3966/sip-pair-host-case-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["sip-comparison: compare: equal=false"]
  "rfc-3966/sip-pair-host-case-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["sip-comparison: compare: equal=false"]
  "rfc-3966/sip-ported":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: sip:+12025550123%3Bnpdi%3Brn=+12025550199@example.com"]
  "rfc-3966/sip-separators":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: sip:@+1.202.555.0123@example.com; host=+1.202.555.0123@example.com"]
  "rfc-3966/subaddress-digits":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["subaddress: parse: rejected with 400"]
  "rfc-3966/subaddress-encoding-bcd":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["subaddress-encoding: parse: rejected with 400"]
  "rfc-3966/subaddress-encoding-ia5":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["subaddress-encoding: parse: rejected with 400"]
  "rfc-3966/subaddress-encoding-nsap":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["subaddress-encoding: parse: rejected with 400"]
  "rfc-3966/subaddress-letters":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["subaddress: parse: rejected with 400"]
  "rfc-3966/subaddress-then-more":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["subaddress: parse: sip:@tel"]
  "rfc-3966/tel-with-host":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: sip:tel@example.com"]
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
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-context-split-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-digit-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-digit-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-extension-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-extension-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-global-local-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-global-local-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-leading-zero-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: equal=true"]
  "rfc-3966/unequal-leading-zero-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: equal=true"]
  "rfc-3966/unequal-longer-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-longer-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-one-extension-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-one-extension-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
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
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unequal-subaddress-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["unequal: compare: rejected with 400"]
  "rfc-3966/unknown-parameter-among-known":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["other-parameters: parse: sip:@tel"]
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
    got: ["parameters-kept: parse: sip:@tel"]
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
  - "rfc-3966/sip-global"
  - "rfc-3966/sip-pair-order-ab"
  - "rfc-3966/sip-pair-order-ba"
  - "rfc-3966/sip-pair-separators-ab"
  - "rfc-3966/sip-pair-separators-ba"
  - "rfc-3966/sip-pair-user-case-ab"
  - "rfc-3966/sip-pair-user-case-ba"
  - "rfc-3966/sip-pair-user-phone-ab"
  - "rfc-3966/sip-pair-user-phone-ba"
  - "rfc-3966/unequal-context-ab"
  - "rfc-3966/unequal-context-ba"
  - "rfc-3966/unequal-context-dash-ab"
  - "rfc-3966/unequal-context-dash-ba"
