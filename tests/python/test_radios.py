import pickle

import pytest

import cglad


@pytest.fixture
def chain():
    builder = cglad.NetworkBuilder()
    builder.add_node("internet", members=["a"])
    for ends in ("ab", "bc", "cd"):
        radios = {"source_radio": "onward", "target_radio": "back"}
        builder.add_link(*ends, id=ends, channel=36, capacity=90, bidirectional=True, **radios)
    builder.add_commodity("internet", "d", id="home", demand=60)
    return builder.build()


def test_three_hops_on_one_channel_carry_a_third(chain):
    solution = cglad.solve(chain)
    assert solution.value == pytest.approx(30)
    assert [resource.kind for resource in solution.resources] == ["airtime"]
    assert cglad.verify(pickle.loads(pickle.dumps(solution)))


def test_what_ifs_change_rates_channels_and_gateways(chain):
    assert cglad.solve(chain.changed(link_capacities={"bc": 45})).value == pytest.approx(22.5)
    assert cglad.solve(chain.changed(cell_channels={"bc": 40})).value == pytest.approx(45)
    assert cglad.solve(chain.changed(gateways="c")).value == pytest.approx(60)


def test_tuned_channels_can_be_applied(chain):
    tuning = cglad.tune(chain, "channels", channels=[36, 40, 44], survive="none")
    assert (tuning.value, tuning.bound) == pytest.approx((60 / 90, 60 / 90))
    assert cglad.simulate(tuning.apply()).value == pytest.approx(tuning.value)
    assert cglad.verify(tuning)


def test_the_cheapest_gateway_is_bought(chain):
    plan = cglad.upgrade(chain.changed(uplinks=[(100, 7)]), routing="best")
    assert plan.value == 7
    assert plan.purchases[0].id in {"uplink:c", "uplink:d"}
