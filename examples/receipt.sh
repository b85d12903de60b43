#!/bin/sh
# Looks fine on a PC, and not on every device.
printf '\033[1mThe Corner Shop\033[0m\n\n'
printf 'Tea\t\t2.50\nScone\t\t3.25\nJam\t\t0.75\n\n'
printf '\033[32mPaid\033[39m, thank you\n'
