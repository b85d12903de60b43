#!/bin/sh
printf 'Name? '
read -r name
printf 'Hello, %s\n' "$name"
