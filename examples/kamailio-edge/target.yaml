# sh certificates.sh
# EDGE_PASSWORD=sesame dialproof run dialplan.csv --target target.yaml
name: Kamailio edge example
start: PATH="$PATH:/usr/sbin" exec kamailio -DD -E -m 256 -Y /tmp -w . -f "$PWD/kamailio.cfg"
plan: {domain: edge.example}
sip:
  tls: {ca: build/ca.pem, cert: build/phone.pem, key: build/phone.key}
  peers:
    alice:
      listen: "127.0.0.1:0"
      send_to: "localhost:5061"
      transport: tls
      auth: {username: "201", password_env: EDGE_PASSWORD}
      register: {aor: "sip:201@edge.example", expires: 2s}
    bob:
      listen: "[::1]:0"
      send_to: "[::1]:5061"
      transport: tls
      auth: {username: "202", password_env: EDGE_PASSWORD}
      register: {aor: "sip:202@edge.example", expires: 2s}
    main:   {listen: "127.0.0.1:5073", send_to: "127.0.0.1:5060", headers: {X-Trunk: "7"}}
    backup: {listen: "[::1]:5074", send_to: "[::1]:5060", transport: tcp, headers: {X-Trunk: "7"}}
