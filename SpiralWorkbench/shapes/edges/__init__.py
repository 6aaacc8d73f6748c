"""What the tools share: ends, planes, travel along an edge, profiles, wires and combs."""
