# The built-in reference as an operator in London. Its calls never leave this machine.
name: Built-in reference
roles: [ngn-network, ngcn-host, ngn-ue, number-library, isdn-originating, isdn-transit, isdn-gateway,
        etns-assisted, etns-serving, etns-service, etns-combined, inra-serving, inra-transit, inra-destination,
        ptn-exchange, ptn-terminal]
apply: reference
library: {path: reference}
sip:
  peers:
    caller:        {listen: "127.0.0.1:0", send_to: reference}
    callee:        {listen: "127.0.0.1:0", send_to: reference}
    national:      {listen: "127.0.0.1:0", send_to: reference, domain: carrier.example}
    international: {listen: "127.0.0.1:0", send_to: reference, domain: abroad.example, trusted: false}
    desk:          {listen: "127.0.0.1:0", send_to: reference}
    colleague:     {listen: "127.0.0.1:0", send_to: reference}
    outsider:      {listen: "127.0.0.1:0", send_to: reference}
    isdn:               {listen: "127.0.0.1:0", send_to: reference}
    analogue:           {listen: "127.0.0.1:0", send_to: reference}
    incoming:           {listen: "127.0.0.1:0", send_to: reference}
    isup:               {listen: "127.0.0.1:0", send_to: reference}
    isup_analogue:      {listen: "127.0.0.1:0", send_to: reference}
    tup_plus:           {listen: "127.0.0.1:0", send_to: reference}
    tup:                {listen: "127.0.0.1:0", send_to: reference}
    no6:                {listen: "127.0.0.1:0", send_to: reference, digital: true}
    r2:                 {listen: "127.0.0.1:0", send_to: reference}
    no5:                {listen: "127.0.0.1:0", send_to: reference}
    serving:            {listen: "127.0.0.1:0", send_to: reference}
    assisted:           {listen: "127.0.0.1:0", send_to: reference}
    service_home:       {listen: "127.0.0.1:0", send_to: reference}
    service_abroad:     {listen: "127.0.0.1:0", send_to: reference}
    service_other:      {listen: "127.0.0.1:0", send_to: reference}
    terminating:        {listen: "127.0.0.1:0", send_to: reference}
    terminating_abroad: {listen: "127.0.0.1:0", send_to: reference}
    database:           {listen: "127.0.0.1:0", send_to: reference}
    selected_carrier:   {listen: "127.0.0.1:0", send_to: reference}
    inra_upstream:      {listen: "127.0.0.1:0", send_to: reference}
    inra_downstream:    {listen: "127.0.0.1:0", send_to: reference}
    inra_other:         {listen: "127.0.0.1:0", send_to: reference}
    termination:        {listen: "127.0.0.1:0", send_to: reference}
    termination_b:      {listen: "127.0.0.1:0", send_to: reference}
    extension:          {listen: "127.0.0.1:0", send_to: reference}
    extension_b:        {listen: "127.0.0.1:0", send_to: reference}
    msn:                {listen: "127.0.0.1:0", send_to: reference}
    q0:                 {listen: "127.0.0.1:0", send_to: reference}
    q1:                 {listen: "127.0.0.1:0", send_to: reference}
    q2:                 {listen: "127.0.0.1:0", send_to: reference}
    q3:                 {listen: "127.0.0.1:0", send_to: reference}
    public:             {listen: "127.0.0.1:0", send_to: reference}
    neighbour:          {listen: "127.0.0.1:0", send_to: reference}
    x121:               {listen: "127.0.0.1:0", send_to: reference}
    f69:                {listen: "127.0.0.1:0", send_to: reference}
    exchange:           {listen: "127.0.0.1:0", send_to: reference}
    user:               {listen: "127.0.0.1:0", send_to: reference}
plan:
  country_code: 44
  international_prefix: 00
  national_prefix: 0
  area_code: 20
  domain: op.example
numbers:
  caller: +442079460001
  callee: +442079460002
  same_area: +442079460777
  national: +441614960123
  foreign: +12025550143
  leading_zero: +390600000123   # invented, and never leaves this machine
  longest: +493023125999999
  ported: +442079460003
  ported_routing: +442079460900
  own_routing: +442079460901
  desk: +442079460501
  colleague: +442079460502
  outsider: +442079460601
  global_service: "+80012345678"
  inra_geographic: "+46701740605"
  inra_network: "+88299000123"
  isdn: +442079460011
enterprise:
  domain: corp.example
  number: +442079460500
  access_prefix: 9
  desk: 501
  colleague: 502
  unassigned: 599
options:
  routing_numbers: true
  adds_missing_context: true
  digit_name: 4400123
  dial_extension_in_public: true
enum: {listen: "127.0.0.1:0", block: +4420794608}
interworking: {block: +141555501}
etns:
  home_block: +4411349600
  foreign_block: +131255501
  method_1: true
  method_2: true
  by_origin: true
  single_translation: true
  implementation_b: true
  carrier_code: 1666
  rnic: 113
  snic: 49
inra:
  address: "0460001000001"
  short_address: "04600010"
  transit_address: "0470002000001"
  short_transit_address: "04700020"
  other_address: "0470003000001"
  identity: "0450000200000"
  short_identity: "04500002"
  identity_b: "0450000200001"
  identity_c: "0450000200002"
  nsn: "47123456"
  nsn_b: "47123457"
  nsn_c: "47123458"
ptn:
  private_plan: true
  implicit_plan: true
  e164_plan: true
  extension: 7 1 - 4321
  extension_b: 7 1 - 4322
  msn_default: 7 1 - 4331
  msn_other: 7 1 - 4332
  remote_0: 7 1 - 5401
  remote_1: 7 1 30 5678
  remote_2: 7 22 4 56789
  remote_3: 613 1 - 1234
  complete_prefix: 8
  public_prefix: 9
  x121_prefix: 21
  f69_prefix: 22
  abbreviated: 12
  specific: 99
  msn_digits: 2
  ddi_block: +442079460
  ddi_digits: 3
  ddi_format: partial
  neighbour_number: 6001
  neighbour_own_number: 201
terminal: {msn: 31, subaddress: 31323334}
