#!/bin/sh
# Runs a command in a network of its own, whose resolver is 127.0.0.1:
#   sh isolated.sh dialproof run --target target.yaml --only 'enum-*'
set -eu
resolver=$(mktemp)
trap 'rm -f "$resolver"' EXIT
echo 'nameserver 127.0.0.1' >"$resolver"
# shellcheck disable=SC2016
PATH="$PATH:/usr/sbin" unshare --map-root-user --mount --net sh -c \
    'ip link set lo up && mount --bind "$0" /etc/resolv.conf && exec "$@"' "$resolver" "$@"
