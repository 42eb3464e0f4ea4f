#pragma once

#include <optional>
#include <string>

#include "cglad/simulate.h"
#include "cglad/solution.h"

// A mesh's operators think in clients, each with a rate to or from the gateways. A commodity's weight is its clients.
namespace cglad {

/// Whether it has wireless links, and all its traffic is to or from `internet`.
bool servesClients(const Network& network);

struct ClientRates {
  double clients = 0;  ///< Those with a feasible path. The rates are theirs.
  double cutOff = 0;
  double lowest = 0;
  double median = 0;
  CommodityIndex worstServed = 0;
};

/// Absent unless the network serves clients, and the solution decides how much some of them get.
std::optional<ClientRates> clientRatesOf(const Solution& solution);

/// What each client could have on today's routes. Empty unless all clients ask for the same.
std::string whatClientsCouldHave(const Simulation& simulation);

}  // namespace cglad
