#include "rounding/rerouter.h"

#include <array>

#include "engine/tolerances.h"

namespace cglad::rounding {
namespace {

/// Making a label takes about as long as handling this many uses.
constexpr double kWorkForLabel = 12;
constexpr double kWorkForSegment = 4;

}  // namespace

double Rerouter::improve(const Placement& placement, const Parcel& parcel, Random& random) {
  placement_ = &placement;
  parcel_ = &parcel;
  const double present = placement.charge(parcel.route, parcel.flow);
  const double toBeat = present * (1 - kRounding);
  leastCharge_ = toBeat;
  if (instance_.segments) {
    const std::size_t count = parcel.route.links.size();
    searchSegments({0, count});
    if (count > 1 && instance_.segments->most > 2) {
      const std::size_t length =
          count == instance_.segments->most ? 2 : 1 + random.below(std::min<std::size_t>(count - 1, 2));
      const std::size_t begin = random.below(count - length + 1);
      searchSegments({begin, begin + length});
    }
  } else {
    searchPaths();
  }
  return leastCharge_ < toBeat ? present - leastCharge_ : 0;
}

double Rerouter::chargeOn(LinkIndex link, double enough) {
  const double flow = parcel_->flow;
  // A cost is infinite only for an absent link, and a parcel may have no flow.
  if (goal_.virtualCosts[link] == kUnlimited) return kUnlimited;
  double sum = goal_.virtualCosts[link] * flow;
  const std::span<const Use> uses = meter_.uses(link);
  work_ += static_cast<double>(uses.size());
  for (const Use& use : uses) {
    sum += placement_->tariffs[use.resource].charge(use.amount * flow);
    if (sum >= enough) break;
  }
  return sum;
}

void Rerouter::searchPaths() {
  const Group& group = instance_.groups[parcel_->group];
  linkCharges_.resize(instance_.linkCount());
  for (LinkIndex link = 0; link < linkCharges_.size(); ++link) linkCharges_[link] = chargeOn(link, kUnlimited);
  for (const LinkIndex link : group.avoided) linkCharges_[link] = kUnlimited;
  PathQuery query = instance_.queryOf(parcel_->commodity, leastCharge_);
  if (!treeSearch_.run(instance_.graph, linkCharges_, group.source, std::span(&query, 1), goal_.context.deadline))
    return;
  work_ +=
      (kWorkForLabel * static_cast<double>(treeSearch_.labels().size())) + static_cast<double>(linkCharges_.size());
  if (query.found == kNoLabel) return;
  candidate_.links = pathOf(treeSearch_.labels(), query.found);
  tryCandidate();
}

template <typename Visit>
void Rerouter::forEachSegment(NodeIndex from, NodeIndex to, Visit visit) const {
  visit(instance_.segments->table.nodeSegment(from, to));
  for (const Arc& arc : instance_.graph.out[from]) {
    if (arc.node == to) visit(arc.link);
  }
}

/// Charges are convex, so their sum over the segments is a lower bound on the route's, and rules most routes out.
void Rerouter::searchSegments(Window window) {
  const LinkPath& route = parcel_->route.links;
  const igp::SegmentTable& table = instance_.segments->table;
  const NodeIndex from =
      window.begin == 0 ? instance_.groups[parcel_->group].source : table.target(route[window.begin - 1]);
  const NodeIndex to = table.target(route[window.end - 1]);
  if (from == to) return tryInWindow(window, {});
  double outside = 0;
  for (std::size_t i = 0; i < route.size(); ++i) {
    if (i < window.begin || i >= window.end) outside += chargeOn(route[i], kUnlimited);
  }
  forEachSegment(from, to, [&](LinkIndex only) {
    if (outside + chargeOn(only, leastCharge_) < leastCharge_) tryInWindow(window, std::array{only});
  });
  if (route.size() - (window.end - window.begin) + 2 > instance_.segments->most) return;
  for (NodeIndex via = 0; via < instance_.graph.nodeCount(); ++via) {
    if (via == from || via == to || instance_.graph.transit[via] == 0) continue;
    work_ += kWorkForSegment;
    forEachSegment(from, via, [&](LinkIndex first) {
      const double sofar = outside + chargeOn(first, leastCharge_ - outside);
      if (sofar >= leastCharge_) return;
      forEachSegment(via, to, [&](LinkIndex second) {
        // A segment that is cut in two pays the same but for rounding.
        const double toBeat = leastCharge_ * (1 - kRounding);
        if (sofar + chargeOn(second, toBeat - sofar) < toBeat) tryInWindow(window, std::array{first, second});
      });
    });
  }
}

void Rerouter::tryInWindow(Window window, std::span<const LinkIndex> segments) {
  const std::span<const LinkIndex> route = parcel_->route.links;
  LinkPath& links = candidate_.links;
  links.clear();
  for (const auto part : {route.first(window.begin), segments, route.subspan(window.end)}) {
    links.insert(links.end(), part.begin(), part.end());
  }
  if (instance_.segmentsKeepRules(parcel_->commodity, links)) tryCandidate();
}

void Rerouter::tryCandidate() {
  candidate_.measure(goal_, meter_);
  work_ += kWorkForSegment * static_cast<double>(candidate_.uses.size());
  const double charge = placement_->charge(candidate_, parcel_->flow);
  if (!(charge < leastCharge_)) return;
  leastCharge_ = charge;
  std::swap(found_, candidate_);
}

}  // namespace cglad::rounding
