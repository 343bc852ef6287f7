#!/bin/sh
# Makes a throwaway CA in build/, and certificates from it for the proxy and the telephones.
set -eu
mkdir -p build
cd build
new() { openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 365 "$@" 2>/dev/null; }
new -subj /CN=ca -keyout ca.key -out ca.pem
for name in proxy phone; do
    new -subj "/CN=$name" -CA ca.pem -CAkey ca.key -keyout "$name.key" -out "$name.pem" \
        -addext basicConstraints=CA:FALSE -addext subjectAltName=DNS:localhost,IP:::1
done
