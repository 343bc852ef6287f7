# Give each known failure its reason. `--write-baseline` keeps reasons, but not comments.
format: 1
known:
  "rfc-3966/dial-string-digits":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["dial-string: parse: sip:02079460123%3Bphone-context=example.net@example.com"]
  "rfc-3966/dial-string-pause-wait":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["dial-string: parse: sip:7042P1X2%3Bphone-context=example.net@example.com"]
  "rfc-3966/dial-string-star-hash":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["dial-string: parse: sip:*21%23%3Bphone-context=example.net@example.com"]
  "rfc-3966/equal-context-separators-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-context-separators-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-domain-case-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-domain-case-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-name-case-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-name-case-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-order-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-order-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-value-case-ab":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/equal-value-case-ba":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["equal: compare: equal=false"]
  "rfc-3966/flawed-context-no-plus":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: tel:7042;phone-context=44"]
  "rfc-3966/flawed-empty-context":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: tel:7042;phone-context="]
  "rfc-3966/flawed-extension-and-subaddress":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: tel:+12025550123;ext=1;isub=2"]
  "rfc-3966/flawed-nameless-parameter":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: tel:+12025550123;=1"]
  "rfc-3966/flawed-no-context":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: tel:7042"]
  "rfc-3966/flawed-repeated-parameter":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: tel:+12025550123;ext=1;ext=2"]
  "rfc-3966/flawed-space":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: tel:+1 202 555 0123"]
  "rfc-3966/flawed-wide-digits":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["flawed-uri: parse: tel:+１２０２５５５０１２３"]
  "rfc-3966/local-alphabet-hash":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: fail
    got: ["local-alphabet: parse: tel:*21"]
  "rfc-3966/not-a-number-context-alone":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:;phone-context=example.com"]
  "rfc-3966/not-a-number-empty":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:"]
  "rfc-3966/not-a-number-hex-in-global":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:+1202555012A"]
  "rfc-3966/not-a-number-letters":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:+44xyz"]
  "rfc-3966/not-a-number-name":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:support;phone-context=example.com"]
  "rfc-3966/not-a-number-plus-alone":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:+"]
  "rfc-3966/not-a-number-plus-inside":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:+1202+5550123"]
  "rfc-3966/not-a-number-separators-only":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:+-.()"]
  "rfc-3966/not-a-number-star-in-global":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:+1202*5550123"]
  "rfc-3966/sip-hash":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: sip:*21%23%3Bphone-context=example.net@example.com"]
  "rfc-3966/sip-local":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: sip:7042%3Bphone-context=example.net@example.com"]
  "rfc-3966/sip-ported":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["number-in-sip-uri: parse: sip:+12025550123%3Bnpdi%3Brn=+12025550199@example.com"]
  "rfc-3966/tel-with-host":
    reason: "a departure from the RFC; see docs/real-libraries.md"
    verdict: warn
    got: ["not-a-number: parse: tel:+12025550123%40example.com;user=phone"]
passed:
  - "rfc-3966/capitals-context"
  - "rfc-3966/capitals-extension"
  - "rfc-3966/capitals-scheme"
  - "rfc-3966/equal-hex-case-ab"
  - "rfc-3966/equal-hex-case-ba"
  - "rfc-3966/equal-identical-ab"
  - "rfc-3966/equal-identical-ba"
  - "rfc-3966/equal-local-separators-ab"
  - "rfc-3966/equal-local-separators-ba"
  - "rfc-3966/equal-scheme-case-ab"
  - "rfc-3966/equal-scheme-case-ba"
  - "rfc-3966/equal-separators-ab"
  - "rfc-3966/equal-separators-ba"
  - "rfc-3966/extension-global"
  - "rfc-3966/extension-leading-zero"
  - "rfc-3966/extension-local"
  - "rfc-3966/extension-separators"
  - "rfc-3966/flawed-broken-escape"
  - "rfc-3966/global-fifteen-digits"
  - "rfc-3966/global-leading-eight"
  - "rfc-3966/global-leading-zero"
  - "rfc-3966/global-one-digit-code"
  - "rfc-3966/global-three-digit-code"
  - "rfc-3966/global-two-digit-code"
  - "rfc-3966/length-long-local"
  - "rfc-3966/length-one-digit-local"
  - "rfc-3966/length-short-global"
  - "rfc-3966/length-sixteen-digits"
  - "rfc-3966/local-alphabet-hex"
  - "rfc-3966/local-alphabet-lower"
  - "rfc-3966/local-alphabet-star"
  - "rfc-3966/local-area"
  - "rfc-3966/local-country"
  - "rfc-3966/local-domain"
  - "rfc-3966/local-domain-dot"
  - "rfc-3966/local-domain-labels"
  - "rfc-3966/local-leading-zero"
  - "rfc-3966/local-not-a-prefix"
  - "rfc-3966/local-trunk-prefix"
  - "rfc-3966/mandatory-parameter"
  - "rfc-3966/portability-carrier"
  - "rfc-3966/portability-hex-rn"
  - "rfc-3966/portability-local-carrier"
  - "rfc-3966/portability-local-rn"
  - "rfc-3966/portability-not-ported"
  - "rfc-3966/portability-ported"
  - "rfc-3966/separators-brackets"
  - "rfc-3966/separators-dashes"
  - "rfc-3966/separators-dots"
  - "rfc-3966/separators-doubled"
  - "rfc-3966/separators-leading"
  - "rfc-3966/separators-local"
  - "rfc-3966/separators-trailing"
  - "rfc-3966/sip-global"
  - "rfc-3966/sip-pair-escape-ab"
  - "rfc-3966/sip-pair-escape-ba"
  - "rfc-3966/sip-pair-host-case-ab"
  - "rfc-3966/sip-pair-host-case-ba"
  - "rfc-3966/sip-pair-order-ab"
  - "rfc-3966/sip-pair-order-ba"
  - "rfc-3966/sip-pair-separators-ab"
  - "rfc-3966/sip-pair-separators-ba"
  - "rfc-3966/sip-pair-user-case-ab"
  - "rfc-3966/sip-pair-user-case-ba"
  - "rfc-3966/sip-pair-user-phone-ab"
  - "rfc-3966/sip-pair-user-phone-ba"
  - "rfc-3966/sip-separators"
  - "rfc-3966/subaddress-digits"
  - "rfc-3966/subaddress-encoding-bcd"
  - "rfc-3966/subaddress-encoding-ia5"
  - "rfc-3966/subaddress-encoding-nsap"
  - "rfc-3966/subaddress-letters"
  - "rfc-3966/subaddress-then-more"
  - "rfc-3966/trunk-group-domain"
  - "rfc-3966/trunk-group-number"
  - "rfc-3966/unequal-context-ab"
  - "rfc-3966/unequal-context-ba"
  - "rfc-3966/unequal-context-dash-ab"
  - "rfc-3966/unequal-context-dash-ba"
  - "rfc-3966/unequal-context-split-ab"
  - "rfc-3966/unequal-context-split-ba"
  - "rfc-3966/unequal-digit-ab"
  - "rfc-3966/unequal-digit-ba"
  - "rfc-3966/unequal-extension-ab"
  - "rfc-3966/unequal-extension-ba"
  - "rfc-3966/unequal-global-local-ab"
  - "rfc-3966/unequal-global-local-ba"
  - "rfc-3966/unequal-leading-zero-ab"
  - "rfc-3966/unequal-leading-zero-ba"
  - "rfc-3966/unequal-longer-ab"
  - "rfc-3966/unequal-longer-ba"
  - "rfc-3966/unequal-one-extension-ab"
  - "rfc-3966/unequal-one-extension-ba"
  - "rfc-3966/unequal-one-flag-ab"
  - "rfc-3966/unequal-one-flag-ba"
  - "rfc-3966/unequal-parameter-value-ab"
  - "rfc-3966/unequal-parameter-value-ba"
  - "rfc-3966/unequal-subaddress-ab"
  - "rfc-3966/unequal-subaddress-ba"
  - "rfc-3966/unknown-parameter-among-known"
  - "rfc-3966/unknown-parameter-escape"
  - "rfc-3966/unknown-parameter-flag"
  - "rfc-3966/unknown-parameter-kept-among-known"
  - "rfc-3966/unknown-parameter-kept-escape"
  - "rfc-3966/unknown-parameter-kept-flag"
  - "rfc-3966/unknown-parameter-kept-punctuation"
  - "rfc-3966/unknown-parameter-kept-value"
  - "rfc-3966/unknown-parameter-punctuation"
  - "rfc-3966/unknown-parameter-value"
