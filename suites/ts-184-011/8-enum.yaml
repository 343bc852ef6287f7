# Clauses 5.2.1 and 7 item 3, for a network that asks Dialproof's ENUM server.
# `dialproof provision --format zone` prints the records. All these numbers are of the target's own
# country, and the right record sends the call abroad, so no other routing can pass for a look-up.

cases:
  - id: enum-lookup
    role: ngn-network
    checks: enum-lookup
    rows:
      - {id: global,     dial: "sip:{enum_plain}@{plan.domain};user=phone"}
      - {id: tel,        dial: "tel:{enum_plain}"}
      - {id: national,   dial: "tel:{enum_plain.national};phone-context=+{plan.country_code}"}
      - {id: separators, dial: "tel:+{enum_plain.country_code}-{enum_plain.national}"}
      - {id: extension,  dial: "sip:{enum_plain};ext=7@{plan.domain};user=phone"}
    call: {from: caller, dial: "{row.dial}"}
    expect: {to: international, called: &abroad {number: "{foreign}", form: global}, queried: "{enum_plain}"}

  - id: enum
    role: ngn-network
    checks: "{row.checks}"
    rows:
      - {id: order,      n: enum_order,      checks: enum-order}
      - {id: preference, n: enum_preference, checks: enum-preference}
      - {id: delimiter,  n: enum_delimiter,  checks: enum-spelling}
      - {id: continues,  n: enum_continues,  checks: enum-continues}
    call: {from: caller, dial: "{row.n.number}"}
    expect: {to: international, called: *abroad, queried: "{row.n.number}"}

  - id: enum-unusable
    role: ngn-network
    checks: enum-unusable
    call: {from: caller, dial: "{enum_unusable}"}
    expect:
      - {to: international, called: *abroad, queried: "{enum_unusable}"}
      - {to: [national, international], called: {number: "{enum_unusable}", form: any}, queried: "{enum_unusable}"}
      - {to: nowhere}

  - id: enum-groups
    role: ngn-network
    checks: enum-expression
    call: {from: caller, dial: "{enum_expression}"}
    expect: {to: international, called: {number: "{enum_expression}", form: global}, queried: "{enum_expression}"}

  - id: enum-no-record
    role: ngn-network
    checks: enum-no-record
    call: {from: caller, dial: "{enum_absent}"}
    expect:
      - {to: [national, international], called: {number: "{enum_absent}", form: any}, queried: "{enum_absent}"}
      - {to: nowhere}

  - id: enum-ported
    role: ngn-network
    checks: enum-portability
    except: nni-operator-domain
    when: options.routing_numbers
    call: {from: caller, dial: "{enum_ported}"}
    expect:
      - to: national
        called: {number: "{enum_ported}", form: any, parameters: {rn: "{ported_routing}"}}
        queried: "{enum_ported}"
      - to: national
        called:
          number: "{enum_ported}"
          form: any
          parameters: {rn: "{ported_routing.national}", rn-context: "+{plan.country_code}"}
        queried: "{enum_ported}"
