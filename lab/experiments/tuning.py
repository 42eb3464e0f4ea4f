"""Do the routers do with tuned metrics what `tune` counts on?"""

from lab import database, frr, kernel, testbed
from lab.checks import expect, shown
from lab.experiments.backbone import BACKBONE, BUSIEST, DEMANDS


def metrics() -> None:
    """With tuned metrics set on running daemons, the kernels forward as simulate does."""
    testbed.build(BACKBONE)
    frr.start_routers(BACKBONE, "ospf")
    today = database.read(BACKBONE, "ospf", DEMANDS)
    hops_today = today.next_hops()
    kernel.await_next_hops(BACKBONE, hops_today)

    tuning, tuned = today.tune("--change", "metrics")
    expect(tuning["value"] < tuning["today"], "tune found nothing to gain")
    links = today.links
    for step in tuning["steps"]:
        frr.set_ospf_cost(links[step["id"]], round(step["metric"]))
    shown(f"{tuning['changes']} new metrics lower the worst peak from {tuning['today']:.0%} to {tuning['value']:.0%}")

    hops = tuned.next_hops()
    expect(hops != hops_today, "the new metrics move no next hop")
    kernel.await_next_hops(BACKBONE, hops)
    shown("once they are set, the kernels have the next hops of the tuned network")

    testbed.cut(BACKBONE, BUSIEST)
    hops_after_failure = tuned.without(BUSIEST).next_hops()
    expect(hops_after_failure != hops, "the failure moves no next hop")
    kernel.await_next_hops(BACKBONE, hops_after_failure)
    shown(f"they also have them after {BUSIEST.a} – {BUSIEST.b} goes down")
