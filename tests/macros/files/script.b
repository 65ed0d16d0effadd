#!/usr/bin/env -S brainfold run --cells u16
++.
