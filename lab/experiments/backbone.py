"""The network of several experiments. It has parallel links, paths that tie, and a metric that differs by direction."""

from lab.topology import Circuit, Topology

BUSIEST = Circuit("b", "d", capacity=5, delay=2.5)
BACKBONE = Topology(
    [
        Circuit("a", "b", capacity=4, delay=1),
        Circuit("a", "b", capacity=6, delay=1.5),
        Circuit("a", "c", capacity=7, delay=2, metric_back=30),
        Circuit("b", "c", capacity=3, delay=0.25, metric=15),
        BUSIEST,
        Circuit("c", "d", capacity=8, delay=3),
        Circuit("c", "e", capacity=2, delay=12, metric=20),
        Circuit("d", "e", capacity=9, delay=4),
    ]
)

# For the least peak, a must reach d by way of c, and c must reach a over their own link, which is no shortest path.
DEMANDS = {("a", "d"): 6, ("b", "d"): 4, ("c", "a"): 6}
