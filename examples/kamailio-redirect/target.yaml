name: Kamailio redirect example
start: PATH="$PATH:/usr/sbin" exec kamailio -DD -E -Y /tmp -f kamailio.cfg
sip:
  redirects: true
  peers:
    switch: {listen: "127.0.0.1:5071", send_to: "127.0.0.1:5060"}
    main:   {listen: "127.0.0.1:5073", send_to: "127.0.0.1:5060", domain: main.example}
    backup: {listen: "127.0.0.1:5074", send_to: "127.0.0.1:5060", domain: backup.example}
