#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/native/native.h"
#include "io/native/solution_matcher.h"
#include "io/native/unstated_figures.h"
#include "model/reach/least_delay.h"
#include "model/rules.h"
#include "model/segments.h"

namespace cglad::io {
namespace {

/// An entry of `resources`, of `too_small` or of a level's `prices`.
struct StatedResource {
  std::optional<ResourceIndex> index;
  JsonValue capacity;
  JsonValue load;
  JsonValue price;

  StatedResource(const JsonValue& object, SolutionMatcher& matcher) {
    JsonValue kind;
    JsonValue id;
    readMembers(object, {{"kind", &kind}, {"id", &id}, {"capacity", &capacity}, {"load", &load}, {"price", &price}});
    index = matcher.resource(kind, required(id, "id", object));
  }
};

/// Where only some resources are stated, the others have no price, and the load that the routes give them.
void readResources(const JsonValue& list, SolutionMatcher& matcher, Solution& solution) {
  const auto resources = solution.network.resources();
  std::vector<bool> seen(resources.size());
  std::vector<std::pair<ResourceIndex, double>> loads;
  list.forEachItem([&](const JsonValue& object) {
    const StatedResource stated(object, matcher);
    if (!stated.index) return;
    const ResourceIndex r = *stated.index;
    const auto name = [&] { return fmt::format("{} {}", toString(resources[r].kind), inQuotes(resources[r].id)); };
    if (seen[r]) return matcher.mismatch(name() + " is listed twice");
    seen[r] = true;
    const double capacity = stated.capacity.isNull() ? kUnlimited : stated.capacity.number();
    if (!stated.capacity.key().empty() && differ(capacity, resources[r].capacity)) {
      matcher.mismatch(fmt::format("{} states a capacity of {}, but has {} in the network", name(), capacity,
                                   resources[r].capacity));
    }
    if (!stated.load.isNull()) loads.emplace_back(r, stated.load.number());
    if (!stated.price.isNull()) {
      solution.prices.resize(resources.size());
      solution.prices[r] = stated.price.number();
    }
  });
  if (loads.empty()) return;
  solution.loads = loads.size() < resources.size() ? loadsOfRoutes(solution) : std::vector<double>(resources.size());
  for (const auto& [r, load] : loads) solution.loads[r] = load;
}

Level readLevel(const JsonValue& object, SolutionMatcher& matcher) {
  Level level;
  JsonValue height;
  readMembers(object, {{"level", &height}}, [&](const JsonValue& member) {
    if (member.key() == "commodities") readCommodityIds(member, matcher, level.commodities);
    if (member.key() == "tie") level.tie = member.number();
    if (member.key() != "prices") return;
    member.forEachItem([&](const JsonValue& entry) {
      const StatedResource stated(entry, matcher);
      if (stated.index) level.prices.emplace_back(*stated.index, required(stated.price, "price", entry).number());
    });
  });
  level.level = required(height, "level", object).number();
  return level;
}

std::size_t countIn(const JsonValue& value) {
  const double count = value.number();
  if (count < 0 || count > kLargestNumber || count != std::floor(count)) value.refuseType("a count");
  return static_cast<std::size_t>(count);
}

int routerLimitIn(const JsonValue& value) {
  if (const double limit = value.number(); limit < 1 || !isCount(limit))
    value.refuseType("a whole number from 1 to 1e9");
  return static_cast<int>(value.count());
}

/// Where routes were left out, the count is bound to differ, and there is a mismatch for them already.
void checkPolicies(std::size_t stated, SolutionMatcher& matcher, const Solution& solution) {
  const std::size_t count = policyCount(solution);
  if (stated == count || matcher.hasMismatches()) return;
  matcher.mismatch(fmt::format("it counts {}, but its routes need {}", counted(stated, "policy", "policies"), count));
}

/// Another tool's name for its method says nothing that needs checking.
Method methodIn(const JsonValue& value) {
  const std::string_view word = value.string();
  try {
    return parseMethod(word);
  } catch (const InputError&) {
    return Method::Auto;
  }
}

}  // namespace

void readCommodityIds(const JsonValue& list, SolutionMatcher& matcher, std::vector<CommodityIndex>& commodities) {
  list.forEachItem([&](const JsonValue& id) {
    if (const auto commodity = matcher.commodity(id)) commodities.push_back(*commodity);
  });
}

void readUnroutable(const JsonValue& object, SolutionMatcher& matcher, std::vector<Unroutable>& all) {
  JsonValue id;
  JsonValue leastDelay;
  JsonValue fewestHops;
  JsonValue obstacle;
  readMembers(object,
              {{"id", &id}, {"least_delay", &leastDelay}, {"fewest_hops", &fewestHops}, {"obstacle", &obstacle}});
  const auto commodity = matcher.commodity(required(id, "id", object));
  if (!commodity) return;
  Unroutable unroutable{*commodity, leastDelay.isNull() ? kUnlimited : leastDelay.number()};
  if (!fewestHops.isNull()) unroutable.fewestHops = fewestHops.count();
  if (!obstacle.isNull()) {
    const auto* const word = std::ranges::find(kObstacles, obstacle.string());
    if (word == kObstacles.end()) obstacle.refuseType(fmt::format("one of {}", fmt::join(kObstacles, ", ")));
    unroutable.obstacle = static_cast<Obstacle>(word - kObstacles.begin());
  }
  all.push_back(unroutable);
}

SolutionFile readSolutionJson(JsonDocument& document, const Network& network) {
  SolutionFile file{.solution = {.network = network}};
  SolutionMatcher matcher(file);
  readSolutionJson(document, matcher, file.solution);
  return file;
}

void readSolutionJson(JsonDocument& document, SolutionMatcher& matcher, Solution& solution) {
  checkFormat(document, kSolutionFormat);
  if (document.has("links") || !(document.has("commodities") || document.has("status"))) {
    document.source().refuse("this is not a solution file, which lists \"commodities\" with their \"routes\"");
  }
  solution.status = Status::Heuristic;
  solution.network = withStatedSets(solution.network, document);
  using Value = const JsonValue&;
  const auto number = [](auto& target) { return [&target](Value value) { target = value.number(); }; };
  const auto word = [&](auto& target, auto parse) {
    return [&target, parse, &document](Value value) {
      const std::string_view text = value.string();
      target = document.source().at(value.offset(), [&] { return parse(text); });
    };
  };
  const auto each = [](auto read) { return [read](Value list) { list.forEachItem(read); }; };
  document.read({
      {"status", word(solution.status, parseStatus)},
      {"objective", word(solution.objective, parseObjective)},
      {"alpha", number(solution.alpha)},
      {"method", [&](Value value) { solution.method = methodIn(value); }},
      {"value", number(solution.value)},
      {"bound", number(solution.bound)},
      {"gap", number(solution.gap)},
      {"seconds", number(solution.seconds)},
      {"gap_tolerance", number(solution.gapTolerance)},
      {"then_delay", [&](Value value) { solution.thenDelay = value.boolean(); }},
      {"late_routes", [&](Value value) { solution.lateRoutes = countIn(value); }},
      {"max_routes", [&](Value value) { solution.maxRoutes = routerLimitIn(value); }},
      {"segments", [&](Value value) { solution.segments = routerLimitIn(value); }},
      {"commodities",
       [&](Value list) {
         CommodityListReader reader(solution.network);
         ListedCommodities listed;
         list.forEachItem([&](Value entry) { reader.readEntry(entry, listed); });
         matcher.addCommodities(std::move(listed));
         solution.routing = matcher.takeRouting();
         fillUnstatedDelays(solution);
       }},
      {"policies", [&](Value value) { checkPolicies(countIn(value), matcher, solution); }},
      {"resources", [&](Value list) { readResources(list, matcher, solution); }},
      {"levels", each([&](Value level) { solution.levels.push_back(readLevel(level, matcher)); })},
      {"unroutable", each([&](Value entry) { readUnroutable(entry, matcher, solution.unroutable); })},
      {"unbounded", [&](Value list) { readCommodityIds(list, matcher, solution.unbounded); }},
      {"too_small", each([&](Value entry) {
         if (const auto index = StatedResource(entry, matcher).index) solution.tooSmall.push_back(*index);
       })},
  });
  fillUnstatedTotals(solution);
}

}  // namespace cglad::io
