#include <optional>
#include <ranges>
#include <string>
#include <string_view>

#include "io/native/native.h"

namespace cglad {
namespace io {
namespace {

/// Turns a simulation's positions into the names that the files hold.
struct SimulationNames {
  const Simulation& simulation;

  [[nodiscard]] JsonName period(std::size_t position) const {
    const std::span<const std::string> periods = simulation.network.periods();
    return periods.empty() || !simulation.value ? JsonName{} : JsonName{periods[position]};
  }
  [[nodiscard]] JsonName failure(std::optional<std::size_t> position) const {
    return position ? JsonName{simulation.failures[*position].failed} : JsonName{};
  }
  [[nodiscard]] JsonName kind(std::optional<std::size_t> position) const {
    return position ? JsonName{toString(simulation.failures[*position].kind)} : JsonName{};
  }
};

void writeWorstFailure(Output& out, const SimulationNames& names, std::optional<std::size_t> failure) {
  out << ", \"worst_failure\": " << names.failure(failure) << ", \"worst_failure_kind\": " << names.kind(failure);
}

void writeLateAndCutOff(Output& out, const Network& network, std::span<const CommodityIndex> late,
                        std::span<const CommodityIndex> cutOff) {
  const auto writeId = [&](CommodityIndex c) { out << JsonString{network.commodityId(c)}; };
  writeList(out << "\"late\": ", late, writeId);
  writeList(out << ", \"cut_off\": ", cutOff, writeId);
}

/// `gap` stands between the groups of keys.
void writeSimulationKeys(Output& out, const Simulation& simulation, std::string_view gap) {
  const SimulationNames names{simulation};
  const JsonNumber worst = simulation.value ? JsonNumber{simulation.worst.value} : JsonNumber{};
  const JsonName whyNoBest = simulation.whyNoBest.empty() ? JsonName{} : JsonName{simulation.whyNoBest};
  out << "\"format\": " << JsonString{kSimulationFormat} << ", \"version\": " << kFileVersion << ',' << gap
      << "\"value\": " << JsonNumber{simulation.value} << ", \"worst\": " << worst;
  writeWorstFailure(out, names, simulation.worst.failure);
  out << ", \"worst_period\": " << names.period(simulation.worst.period) << ',' << gap
      << "\"best\": " << JsonNumber{simulation.best} << ", \"why_no_best\": " << whyNoBest
      << ", \"stopped\": " << (simulation.stopped ? "true" : "false") << ", \"scenarios\": " << simulation.scenarioCount
      << ", \"seconds\": " << JsonNumber{simulation.seconds} << ',' << gap;
  writeLateAndCutOff(out, simulation.network, simulation.late, simulation.cutOff);
}

void writeSimulatedResource(Output& out, const SimulationNames& names, std::size_t r) {
  const Resource& resource = names.simulation.network.resources()[r];
  const auto& [load, period, worst] = names.simulation.resources[r];
  out << "{\"kind\": " << JsonString{toString(resource.kind)} << ", \"id\": " << JsonString{resource.id}
      << ", \"capacity\": " << JsonNumber{resource.capacity} << ", \"load\": " << JsonNumber{load}
      << ", \"period\": " << names.period(period) << ", \"worst_load\": " << JsonNumber{worst.value};
  writeWorstFailure(out, names, worst.failure);
  out << ", \"worst_period\": " << names.period(worst.period) << '}';
}

void writeSimulatedFailure(Output& out, const SimulationNames& names, const SimulatedFailure& failure) {
  const Network& network = names.simulation.network;
  out << "{\"failed\": " << JsonString{failure.failed} << ", \"kind\": " << JsonString{toString(failure.kind)}
      << ", \"value\": " << JsonNumber{failure.value} << ", \"period\": " << names.period(failure.period)
      << ", \"fullest\": ";
  if (failure.fullest) {
    const Resource& fullest = network.resources()[*failure.fullest];
    out << "{\"kind\": " << JsonString{toString(fullest.kind)} << ", \"id\": " << JsonString{fullest.id} << '}';
  } else {
    out << "null";
  }
  writeList(out << ", \"links\": ", failure.links, [&](LinkIndex l) { out << JsonString{network.links()[l].id}; });
  writeLateAndCutOff(out << ", ", network, failure.late, failure.cutOff);
  out << '}';
}

template <class Items>
auto positionsOf(const Items& items) {
  return std::views::iota(std::size_t{0}, items.size());
}

}  // namespace

void writeSimulationJson(Output& out, const Simulation& simulation) {
  const Network& network = simulation.network;
  const SimulationNames names{simulation};
  writeSimulationKeys(out << "{\n  ", simulation, "\n  ");
  writeOptionsJson(out << ",\n  ", network.inputOptions());
  writeSection(out, "periods", positionsOf(simulation.periods), [&](std::size_t p) {
    out << "{\"period\": " << names.period(p) << ", \"value\": " << JsonNumber{simulation.periods[p].value}
        << ", \"best\": " << JsonNumber{simulation.periods[p].best} << '}';
  });
  writeSection(out, "resources", positionsOf(simulation.resources),
               [&](std::size_t r) { writeSimulatedResource(out, names, r); });
  writeSection(out, "failures", simulation.failures,
               [&](const SimulatedFailure& failure) { writeSimulatedFailure(out, names, failure); });
  writeSection(out, "commodities", positionsOf(simulation.commodities), [&](std::size_t c) {
    const SimulatedCommodity& commodity = simulation.commodities[c];
    out << "{\"id\": " << JsonString{network.commodityId(static_cast<CommodityIndex>(c))}
        << ", \"delay\": " << JsonNumber{commodity.delay} << ", \"worst_delay\": " << JsonNumber{commodity.worstDelay};
    writeWorstFailure(out, names, commodity.worstFailure);
    out << '}';
  });
  out << "\n}\n";
}

void writeSimulationCsv(Output& out, const Simulation& simulation) {
  const SimulationNames names{simulation};
  const auto cell = [](JsonName name) { return CsvText{name.text.value_or("")}; };
  out << kCsvMark
      << "kind,id,capacity,load,utilisation,period,worst_load,worst_utilisation,worst_failure,worst_failure_kind,"
         "worst_period\n";
  for (std::size_t r = 0; r < simulation.resources.size(); ++r) {
    const Resource& resource = simulation.network.resources()[r];
    const auto& [load, period, worst] = simulation.resources[r];
    const auto share = [&](double carried) { return carried > 0 ? carried / resource.capacity : 0; };
    out << toString(resource.kind) << ',' << CsvText{resource.id} << ',' << CsvNumber{resource.capacity} << ',' << load
        << ',' << share(load) << ',' << cell(names.period(period)) << ',' << worst.value << ',' << share(worst.value)
        << ',' << cell(names.failure(worst.failure)) << ',' << cell(names.kind(worst.failure)) << ','
        << cell(names.period(worst.period)) << '\n';
  }
}

}  // namespace io

template <std::same_as<Simulation> Result>
std::string toJsonLine(const Result& simulation) {
  return io::Output::toString([&](io::Output& out) {
    io::writeSimulationKeys(out << '{', simulation, " ");
    out << '}';
  });
}

template std::string toJsonLine(const Simulation&);

}  // namespace cglad
