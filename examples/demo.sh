#!/bin/sh
# What `make demo` runs. It writes only to build/demo.
set -eu
out=build/demo
rm -rf "$out"
mkdir -p "$out"
export CONFIGURATOR_STORE="$out/store.sqlite"
unset CONFIGURATOR_CATALOG CONFIGURATOR_SETTINGS

show() {
    printf '\n$ configurator'
    for word; do
        case $word in *" "*) printf ' "%s"' "$word" ;; *) printf ' %s' "$word" ;; esac
    done
    printf '\n'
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
show equivalent CBX-401TB
show select gearbox --torque 78.4 --speed 300 --ratio 1:2 --hours 12 --y-drive chain --y-pcd 100 --layout LB \
    -o "$out/working.pdf"

list=examples/customer-list.csv
show_refusal validate --file $list -o "$out/checked.xlsx"
show quote new $list --skip-unknown --customer "Sample Packaging Works" \
    --prices examples/sample-prices.csv --settings examples/seller.toml
show print Q-000001 -o "$out/quote.pdf"
show order new --from Q-000001 --reference PO-4711
show print SO-000001 --lang ko -o "$out/order.pdf"
show print SO-000001 --purchase-orders -o "$out/purchase-order.pdf"

printf '\nThe documents are in %s/. To go on: . .venv/bin/activate && configurator --help\n' "$out"
