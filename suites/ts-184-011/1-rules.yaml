# Tables that several cases share, and rules that every call of this suite must keep.

tables:
  own-country:
    - {id: own,        n: callee,    to: callee,   contact: true}
    - {id: same-area,  n: same_area, to: national, contact: false}
    - {id: other-area, n: national,  to: national, contact: false}
  own-area:
    - {id: own,        n: callee,    to: callee,   contact: true}
    - {id: same-area,  n: same_area, to: national, contact: false}
  abroad:
    - {id: abroad,     n: foreign,   to: international, contact: false}
  other-networks:
    - {id: national,      n: national, to: national,      peer: peers.national}
    - {id: international, n: foreign,  to: international, peer: peers.international}

  # The two URIs that can hold a number (5.1), and the two that can hold dialled digits (5.4.1).
  number-uris:
    - {id: tel, scheme: "tel:", host: ""}
    - {id: sip, scheme: "sip:", host: "@{plan.domain};user=phone"}
  dialled-uris:
    # With the country code as its context, a tel URI would read as a national number.
    - {id: tel, scheme: "tel:", host: "", when: "plan.phone_context != +{plan.country_code}"}
    - {id: sip, scheme: "sip:", host: "@{plan.domain};user=dialstring"}

rules:
  - checks: international-nni-global
    role: [ngn-network, ngcn-host]
    at: international
    expect:
      called: {form: global}
      asserted: {form: global, optional: true}

  - checks: national-nni-form
    role: [ngn-network, ngcn-host]
    at: national
    rows:
      - {when: not options.national_local_forms, forms: [global]}
      - {when: options.national_local_forms,     forms: [global, national]}
    expect:
      called: {form: "{row.forms}"}
      asserted: {form: "{row.forms}", optional: true}

  - checks: nni-user-phone
    role: [ngn-network, ngcn-host]
    at: [national, international]
    expect:
      called: {user: [phone, dialstring]}   # the next rule reports a dial string
      asserted: {user: [phone, dialstring], optional: true}

  - checks: no-dialstring-at-nni
    role: [ngn-network, ngcn-host]
    at: [national, international]
    expect:
      called: {user: {not: dialstring}}
      asserted: {user: {not: dialstring}, optional: true}

  - checks: parameters-before-host
    role: [ngn-network, ngcn-host]
    at: [national, international]
    expect:
      called: {after_host: {phone-context: absent, ext: absent, isub: absent}}

  # Only for the target's own numbers is it known which operator serves them.
  - checks: nni-operator-domain
    own_numbers: true
    role: [ngn-network, ngcn-host]
    at: "{row.to}"
    rows: other-networks
    expect:
      called: {domain: ["{row.peer.domain}", "{options.transit_domain?}"]}

  - checks: at-most-fifteen-digits
    role: [ngn-network, ngcn-host]
    at: [national, international]
    expect:
      called: {max_digits: 15}

  - checks: identity-at-nni
    role: [ngn-network, ngcn-host]
    from: "{row.from}"
    at: "{row.to}"
    rows: other-networks
    cross: [{from: caller}, {from: callee}]
    when: row.peer.trusted
    expect:
      asserted: {number: "{row.from.number}", form: any}

  # A registrar goes on to put the subscriber's contact in the Request-URI, which is lawful too.
  - checks: own-network
    role: [ngn-network, ngcn-host]
    from: caller
    at: callee
    expect:
      called: {scheme: sip, user: phone, domain: "{plan.domain}", or_contact: true}
