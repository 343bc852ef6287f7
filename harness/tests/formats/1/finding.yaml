# The call from table.csv:3 goes wrong after the edit: separators.
format: 1
suite: fuzz
requirements:
  "route-refused-separators": {standard: "RFC 3966", clause: "3, 4", level: "shall", says: "Every lawful spelling of a number routes alike."}
cases:
  - id: "route-refused-separators"
    checks: "route-refused-separators"
    call: {from: "caller", dial: "tel:+1(2)0-2.5(5)5-0.1(4)3-", caller: "sip:+442079460001@op.example;user=phone"}
    expect:
      - {to: ["national", "international"], called: {number: "+12025550143"}, headers: {X-Ticket: "absent"}}
