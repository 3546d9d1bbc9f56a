// A listing as a student might write it. `mini run` runs it, and `--format dot` draws it.
    n = 10
    product = 1
L1: ifFalse n > 1 goto L2
    product = product * n
    n = n - 1
    goto L1
L2: param product
    call print, 1
