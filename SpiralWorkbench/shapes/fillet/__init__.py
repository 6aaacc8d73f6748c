"""G2 fillets on solids: the kernel makes its plain fillet, and each new face is given a new surface."""
