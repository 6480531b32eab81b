#!/bin/sh
# What `make demo` runs. It writes only to build/demo.
set -eu
out=build/demo
rm -rf "$out"
mkdir -p "$out"

show() {
    printf '\n$ configurator %s\n' "$*"
    configurator "$@"
}

# For a command whose answer is "no": exit status 1.
show_refusal() {
    status=0
    show "$@" || status=$?
    [ "$status" -eq 1 ]
}

show series
show generate CBX-322T
show validate CBX-322LB "KNB-322 HH1044"
show_refusal validate CBX-322TJ KBX-10IL SN2-20
show options CBX type=T x_shaft_up=yes
show sheet CBX-322LB -q 2 --set mounting=wall --set drain_ports=B,D -o "$out/sheet.pdf"

printf '\nThe documents are in %s/. To go on: . .venv/bin/activate && configurator --help\n' "$out"
