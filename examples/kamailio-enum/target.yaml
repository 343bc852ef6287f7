name: Kamailio ENUM example
roles: [ngn-network]
start: PATH="$PATH:/usr/sbin" exec kamailio -DD -E -Y /tmp -f kamailio.cfg
sip:
  peers:
    caller:        {listen: "127.0.0.1:5071", send_to: "127.0.0.1:5060"}
    callee:        {listen: "127.0.0.1:5072", send_to: "127.0.0.1:5060"}
    national:      {listen: "127.0.0.1:5073", send_to: "127.0.0.1:5060", domain: carrier.example}
    international: {listen: "127.0.0.1:5074", send_to: "127.0.0.1:5060", domain: abroad.example}
enum: {listen: "127.0.0.1:53", block: "+4420794608"}
plan: {country_code: 44, international_prefix: "00", national_prefix: "0", area_code: "20", domain: op.example}
numbers:
  caller: "+442079460001"
  callee: "+442079460002"
  same_area: "+442079460777"
  national: "+441614960123"
  foreign: "+12025550143"
  ported_routing: "+442079460900"
options: {routing_numbers: true}
