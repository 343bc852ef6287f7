suite: ts-184-011
standard: ETSI TS 184 011 V3.1.1
cite_as: TS 184 011

requirements:
  # What a network takes at the UNI
  uni-global:
    clause: 5.4.1
    level: shall
    says: A global number, in a tel or a SIP URI, reaches the subscriber who holds it.
  uni-national:
    clause: 5.4.1, 5.3
    level: shall
    says: A national number whose context is the country code reaches the subscriber who holds it.
  uni-subscriber:
    clause: 5.4.1, 5.3
    level: shall
    says: In an open plan, a subscriber number whose context is the country and area code reaches its holder.
  uni-dialled-digits:
    clause: 5.4.1, 5.4.2, 5.2.2
    level: shall
    says: Digits sent as they were dialled are analysed by the national dialling plan.
  missing-context:
    clause: 5.4.1
    level: shall
    says: A network whose policy is to supply a missing phone-context does so, and no network misreads such a number.
  national-or-international:
    clause: 5.4.2 step 2
    level: shall
    says: The country code, in a global number or in a local number's context, decides whether a call is international.
  own-network:
    clause: 5.4.2 step 3.1
    level: shall
    says: A call to the network's own subscriber becomes a SIP URI in its own domain, with user=phone.
  prefix-not-in-number:
    clause: 5.3, 4
    level: shall
    says: A dialling prefix is never part of a number, and a digit of the number is never taken for a prefix.
  fifteen-digits:
    clause: "4"
    level: shall
    says: A number of 15 digits, not counting the prefix, can be called.
  never-truncated:
    clause: "4"
    level: shall
    says: A number that is too long is never cut down to someone else's.
  at-most-fifteen-digits:
    clause: "4"
    level: should
    says: No number of more than 15 digits leaves on an NNI. This only warns, because such numbers are in service.
  uni-verified:
    clause: 7 item 6
    level: shall
    says: The network checks and resolves every URI from a subscriber itself, whatever the URI's domain says.
  digit-names:
    clause: 7 item 2
    level: shall
    says: A name that happens to be all digits is routed as a name, not as a number.

  # How a URI is spelt
  separators:
    clause: "5.1"
    level: shall
    says: Visual separators in a number or a numeric context change nothing (RFC 3966 5.1.1).
  letter-case:
    clause: "5.1"
    level: shall
    says: The case of a scheme, a parameter name or a domain changes nothing (RFC 3966 4, RFC 3261 19.1.4).
  escapes:
    standard: RFC 3261
    clause: 19.1.4
    level: should
    says: A digit written as a %-escape in a SIP URI is still that digit.
  parameters-not-digits:
    clause: "5.1"
    level: shall
    says: A number's parameters are no part of its digits, and those of one call never show in another.
  parameters-kept:
    standard: RFC 3261
    clause: 19.1.6
    level: should
    says: An extension, a subaddress or an optional parameter survives when a tel URI is rewritten.
  parameters-before-host:
    clause: 5.1, 5.3
    level: shall
    says: In a SIP URI, a number's context, extension and subaddress stand before the `@` (RFC 3261 19.1.6).
  mandatory-parameter:
    standard: RFC 3966
    clause: "5.4"
    level: should
    says: A URI with an unknown m- parameter is not used. This only warns, because TS 184 011 does not repeat the rule.
  tel-in-from-and-to:
    standard: RFC 3261
    clause: 8.2.2.1
    level: should
    says: A tel URI in From or To is no reason to refuse a call.
  binary-body:
    standard: RFC 3261
    clause: 7.4.1, 16.6
    level: should
    says: A binary body that is passed on keeps every octet.

  # What leaves on an NNI
  international-nni-global:
    clause: 5.2.1, 7 item 1
    level: shall
    says: On an international NNI, the called and calling numbers are in global form.
  national-nni-form:
    clause: 5.3, 7 item 1
    level: shall
    says: On a national NNI, numbers are global, or by national agreement national with the country code as context.
  nni-user-phone:
    clause: 5.2.1, 5.3
    level: shall
    says: On an NNI, a SIP URI that holds a number says user=phone.
  nni-operator-domain:
    clause: 5.2.1, 5.3
    level: shall
    says: On an NNI, a SIP URI's domain is that of the operator who serves the number, or of an agreed transit network.
  no-dialstring-at-nni:
    clause: 7 item 7
    level: shall
    says: A dial string is resolved before the call leaves for another network.
  routing-numbers:
    clause: "5.3"
    level: shall
    says: Where a country uses routing numbers, tel and SIP URIs both carry them on the national NNI.

  # What arrives on an NNI
  nni-tel-resolved:
    clause: 7 item 5, 5.2.1, 5.3
    level: shall
    says: A tel URI from another network is resolved and reaches the subscriber.
  nni-sip-accepted:
    clause: 5.2.1, 5.3, 7 item 5
    level: shall
    says: A SIP URI with a number from another network reaches the subscriber.
  number-resolution:
    clause: 7 item 3, 5.4.2 step 3.2
    level: shall
    says: Each number is looked up, so that neighbouring numbers of different operators go different ways.

  # For a network that resolves numbers by ENUM, which it claims by setting enum.block
  enum-lookup:
    clause: 7 item 3, 5.4.2 step 3.2
    level: shall
    says: The global number is looked up, whatever its coding, and the call follows the URI that comes back (RFC 6116 3.1, 3.2).
  enum-order:
    standard: RFC 6116
    clause: "5.2"
    level: shall
    says: A usable record of a lower order comes before any of a higher one, whatever their preferences.
  enum-preference:
    standard: RFC 3403
    clause: "4.1"
    level: should
    says: Within one order, the record of the lowest preference is used. A client may have reason to choose another.
  enum-expression:
    standard: RFC 6116
    clause: 3.1, 5.2
    level: shall
    says: A record's expression is applied to the whole number with its `+`, and its groups fill the URI.
  enum-spelling:
    standard: RFC 6116
    clause: 3.6, 5.2
    level: should
    says: A record is used whatever its delimiter and capitals, and with a last `i`. Dropping it cleanly only warns.
  enum-unusable:
    standard: RFC 6116
    clause: 3.4.2, 3.4.3.1, 5.2
    level: shall
    says: A record with an unknown flag, a private service, or an expression that does not match is not used.
  enum-continues:
    standard: RFC 6116
    clause: "5.2"
    level: should
    says: After a record that it cannot use, a client goes on to the next, even one of a higher order.
  enum-no-record:
    clause: 5.4.2 step 3.2
    level: shall
    says: A number without a record is refused or routed as it stands, and never as another number.
  enum-portability:
    standard: RFC 4769
    clause: 1, 3.1
    level: informative
    says: A routing number that a record gives leaves with the call. Supporting this service is optional.

  # The caller's identity
  own-identity-accepted:
    clause: 5.4.1
    level: shall
    says: A subscriber may give their own number in any UNI coding, and it is the one asserted onward.
  screening:
    clause: 5.4.1
    level: shall
    says: The network never asserts a number that is not the caller's.
  identity-at-nni:
    clause: 7 item 4, 5.2.1, 5.3
    level: shall
    says: A trusted network is given the caller's number in P-Asserted-Identity.
  nni-identity-accepted:
    clause: 7 item 4
    level: shall
    says: A call from another network is taken with one or two asserted identities, or with none if it is untrusted.
  # The next two are musts in RFC 3325. They only warn, because TS 184 011 does not cite it.
  privacy-at-untrusted-nni:
    standard: RFC 3325
    clause: "7"
    level: should
    says: When the caller asks for id privacy, an untrusted network is given no asserted identity.
  untrusted-identity-dropped:
    standard: RFC 3325
    clause: "5"
    level: should
    says: An identity asserted by an untrusted network is not passed on as asserted.

  # Hosted enterprises
  ddi:
    clause: 6.1, 7 item 1
    level: shall
    says: An enterprise's users are reached from any public network by their DDI numbers.
  enterprise-e164:
    clause: 6.2, table 1
    level: shall
    says: An enterprise's users can call an E.164 number in each coding, in the enterprise's domain or the operator's.
  private-dialling-plan:
    clause: "6.1"
    level: shall
    says: The hosting network runs the enterprise's dialling plan, so a private number reaches its user.
  access-prefix:
    clause: "6.1"
    level: shall
    says: The access prefix leads out to the public plan, and is no part of the number.
  private-stays-private:
    clause: "6.1"
    level: shall
    says: A private number is never taken for a public one, and is never asserted in a public network.
  private-use-restricted:
    clause: annex A
    level: informative
    says: Only an enterprise's own users can call its private numbers.
  private-codings:
    clause: annex A, table A.1
    level: informative
    says: A private number can be given with the enterprise's domain or its E.164 number as context.

  # What a terminal sends
  ue-global:
    clause: 5.4.1, 5.2.2
    level: shall
    says: Digits dialled after a `+` are sent as a global number.
  ue-dialled-digits:
    clause: 5.4.1
    level: shall
    says: A terminal that does not analyse digits sends them all, with the provisioned context, and in a SIP URI as a dial string.
  ue-analysed-number:
    clause: 5.4.1
    level: shall
    says: A terminal that analyses digits sends an E.164 number without its prefix, in a coding that fits it.
  ue-service-code:
    standard: RFC 3261
    clause: 19.1.2
    level: shall
    says: A code with `*` and `#` is sent whole, with a context, in a well-formed URI.

  # What cannot be seen from outside
  charging:
    clause: 7 item 6
    level: shall
    says: A URI from a subscriber is also handled for charging.
    untestable: Charging records do not show in signalling.
  circuit-interworking:
    clause: 7 item 3, 5.2.1
    level: shall
    says: Gateways turn numbers from the PSTN, ISDN and mobile networks into URIs, and back.
    untestable: Dialproof has no circuit-switched interface. The SIP side of such a gateway is tested as an NNI.
  resolution-method:
    clause: 5.5, 7 item 3
    level: shall
    says: Numbers are resolved by infrastructure ENUM or an equivalent database.
    untestable: Any database is lawful, so only the result can be judged. The requirement number-resolution does that, and the enum ones where ENUM is claimed.
  business-trunking:
    clause: annex A
    level: informative
    says: Between the sites of one enterprise, private numbers pass through the public network unread.
    untestable: The standard gives no coding that marks such a call, and a trunking network is not a hosting one.
  other-numbers:
    clause: 1, 4
    level: informative
    says: Numbers for global services and networks, and national-only numbers, are routed too.
    untestable: Clause 1 puts them outside the standard's scope. A dial-plan table can test them.
  ims-contexts:
    clause: 5.4.1
    level: informative
    says: In an IMS, a local number's context may also be one that TS 124 229 derives from the access network.
    untestable: Such contexts depend on registration in an IMS. Only the provisioned context is tested.
  sips:
    clause: "6.2"
    level: informative
    says: What holds for SIP URIs holds for SIPS URIs.
    untestable: A SIPS URI needs TLS on every hop, and the suite must run over any transport.
