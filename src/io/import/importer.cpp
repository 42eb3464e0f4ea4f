#include "io/import/importer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "base/text.h"
#include "io/import/cell_values.h"
#include "io/import/channels.h"
#include "io/import/delays.h"
#include "io/import/directions.h"
#include "io/mesh_options.h"
#include "io/text/words.h"
#include "model/checks.h"
#include "model/circuits.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

constexpr Note kNotDegrees{"ignored the coordinates of", "node", "nodes", ", which are not degrees", NoteKind::Dropped};
constexpr Note kUnlisted{"added", "node", "nodes", " that the links name and the file does not list"};
constexpr Note kEndByLabel{"took", "name", "names", " in the links for a node's label"};
constexpr Note kTakenAsOneName{
    "took", "risk or tag", "risks or tags", " for a single name", NoteKind::Assumed, "divide several with ;"};
constexpr Note kUnfitMetric{"ignored the metric of", "link", "links", ", which is not a number above 0",
                            NoteKind::Dropped};
constexpr Note kNothingToUpgrade{"ignored the upgrades of", "link", "links", " with no capacity of its own",
                                 NoteKind::Dropped};
constexpr Note kNotUp{"left out", "link", "links", " whose status is not up", NoteKind::Dropped};
constexpr Note kLeadsNowhere{"left out", "link", "links", " with no node at one end", NoteKind::Dropped};

/// By exact spelling, since there are places called NA and Nan.
bool saysNoNode(std::string_view end) {
  return isDash(end) || isAmong(end, "None none NONE (none) null NULL nan NaN N/A n/a <NA> \\N ? TBD unknown Unknown");
}

/// A column of media, such as fibre and microwave, mostly describes the links and does not mean that they share
/// anything.
[[noreturn]] void refuseTechnology(const Source& source, const ImportedLink& link, const std::string& name,
                                   const Capacities& capacities) {
  const std::string shown = name.find(' ') == std::string::npos ? printable(name.substr(0, 80)) : inQuotes(name);
  const std::string remedy =
      link.capacity
          ? fmt::format(
                "if it only describes the links, give --column technology= or --capacity {0}=unlimited; "
                "if all its links share one capacity, give --capacity {0}=X",
                shown)
          : fmt::format("give --capacity {}=X or --technologies FILE for the one that all its links share", shown);
  source.refuse(link.offset,
                fmt::format("technology {} has no capacity; {}{}", inQuotes(name), remedy, capacities.hint(name)));
}

}  // namespace

bool replacesTraffic(const InputOptions& options) {
  return !options.traffic.empty() || options.allPairs || options.gravity;
}

void refuseMissingTraffic(const Source& source) {
  source.refuse("the file has no commodities; name a TRAFFIC file after it, or give --all-pairs D or --gravity TOTAL");
}

Importer::Importer(const Source& source, Reading& reading)
    : source_(source), reading_(reading), names_(reading.notes) {}

Importer::Importer(const Source& source, Reading& reading, const NodeFinder& nodes) : Importer(source, reading) {
  givenNodes_ = &nodes;
}

bool Importer::wantsTraffic() const { return !wantsLinks() || !replacesTraffic(options()); }

void Importer::addNode(std::size_t offset, Node node) {
  if (node.position && !(std::abs(node.position->lat) <= 90 && std::abs(node.position->lon) <= 360)) {
    notes().count(kNotDegrees, node.id);
    node.position.reset();
  }
  positions_.push_back(node.position);
  names_.add(node.id);
  if (!node.label.empty()) {
    const auto [entry, isNew] = idsByLabel_.try_emplace(node.label, node.id);
    if (!isNew) entry->second.clear();
  }
  source_.at(offset, [&] { builder_.addNode(std::move(node)); });
}

void Importer::addTechnology(std::string_view id, double capacity) {
  if (technologies_.find(id)) return;
  builder_.addTechnology(id, capacity);
  technologies_.add(id);
}

void Importer::addLink(ImportedLink link) {
  source_.at(link.offset, [&] {
    const Element element("links", links_.size(), link.spec.id);
    element.checkRoom(links_.size(), kMostLinks);
    // A bad number must be refused here, before it spreads to other links through the median.
    element.checkNonNegative("delay", link.delay.value_or(0));
    element.checkNonNegative("dist", link.distance.value_or(0));
  });
  for (const auto* names : {&link.spec.risks, &link.spec.tags}) {
    for (const std::string& name : *names) {
      if (looksLikeSeveralNames(name)) notes().count(kTakenAsOneName, name);
    }
  }
  // The way back has no metric of its own where the way there is to have none.
  if (const auto chosen = options().columns.find("metric"); chosen != options().columns.end() && chosen->second.empty())
    link.reverseMetric.reset();
  links_.push_back(std::move(link));
}

void Importer::offerMetric(ImportedLink& link, double metric) {
  if (options().columns.contains("metric")) return;
  constexpr std::string_view kImplied = "the format's own metric";
  if (!isPositiveInRange(metric)) {
    looseValues_.addUnfit(field::kMetric, kImplied, link.offset, whyUnfit(fmt::format("{}", metric), field::kMetric));
    return notes().count(kUnfitMetric, link.spec.id);
  }
  if (!link.isVirtual) looseValues_.addFitting(field::kMetric, kImplied);
  link.spec.metric = metric;
}

void Importer::dropRepeatedLinkIds() {
  std::set<std::string_view> seen;
  const auto repeated = std::ranges::find_if(
      links_, [&](const ImportedLink& link) { return !link.spec.id.empty() && !seen.insert(link.spec.id).second; });
  if (repeated == links_.end()) return;
  notes().warn(
      fmt::format("numbered all {} links, since the id {} is repeated", links_.size(), inQuotes(repeated->spec.id)));
  for (ImportedLink& link : links_) link.spec.id.clear();
}

void Importer::dropAbsentLinks() {
  const auto isNoNode = [&](const std::string& end) { return saysNoNode(end) && !names_.find(end); };
  std::erase_if(links_, [&](const ImportedLink& link) {
    const bool leadsNowhere = isNoNode(link.spec.source) || isNoNode(link.spec.target);
    if (!leadsNowhere && !link.isDown) return false;
    notes().count(link.isDown ? kNotUp : kLeadsNowhere, fmt::format("{} > {}", link.spec.source, link.spec.target));
    return true;
  });
}

void Importer::addLinkedDoubtfulNodes() {
  if (doubtful_.empty()) return;
  std::set<std::string_view> ends;
  for (const ImportedLink& link : links_) ends.insert({link.spec.source, link.spec.target});
  for (auto& [offset, node, note] : doubtful_) {
    if (ends.contains(node.id)) {
      addNode(offset, std::move(node));
    } else {
      notes().count(*note, node.label.empty() ? node.id : node.label);
    }
  }
}

void Importer::resolveEnds() {
  for (ImportedLink& link : links_) {
    for (std::string* name : {&link.spec.source, &link.spec.target}) {
      if (const auto known = names_.find(*name)) {
        *name = *known;
      } else if (const auto labelled = idsByLabel_.find(*name);
                 labelled != idsByLabel_.end() && !labelled->second.empty()) {
        notes().name(kEndByLabel, *name);
        *name = labelled->second;
      } else {
        if (!positions_.empty()) notes().count(kUnlisted, *name);
        source_.at(link.offset, [&] { Element("nodes", names_.size(), *name).checkRoom(names_.size(), kMostNodes); });
        names_.add(*name);
      }
    }
  }
}

void Importer::fillTechnologies(ImportedLink& link) {
  std::vector<std::string> names;
  for (const std::string& stated : link.spec.technologies) {
    if (technologies_.find(stated) || reading_.capacities.has(stated)) {
      names.push_back(stated);
      continue;
    }
    // A plus may be part of a name, as in SFP+.
    const auto parts = split(stated, ";|,+");
    const bool allKnown =
        std::ranges::all_of(parts, [&](std::string_view part) { return reading_.capacities.has(part); });
    for (const std::string_view part : allKnown&& parts.size() > 1 ? parts : split(stated, ";|,"))
      names.emplace_back(part);
  }
  for (std::string& name : names) {
    if (technologies_.find(name)) continue;
    const std::optional<double> capacity = reading_.capacities.take(name);
    if (!capacity) refuseTechnology(source_, link, name, reading_.capacities);
    name = reading_.capacities.spelling(name);
    source_.at(link.offset, [&] { addTechnology(name, *capacity); });
  }
  link.spec.technologies = std::move(names);
}

void Importer::fillCapacities() {
  std::vector<ImportedLink*> lacking;
  for (ImportedLink& link : links_) {
    fillTechnologies(link);
    link.spec.capacity = link.capacity.value_or(kUnlimited);
    const bool needsOwn = link.spec.technologies.empty() || !link.spec.channel.empty();
    if (!link.capacity && needsOwn && !link.isLoop()) lacking.push_back(&link);
  }
  if (lacking.empty()) return;
  const std::optional<double> capacity = reading_.capacities.takeDefault();
  for (ImportedLink* link : lacking) link->spec.capacity = capacity.value_or(0);
  const std::string howMany = counted(lacking.size(), "link", "links");
  if (capacity) return notes().warn(fmt::format("took --capacity {} for {} with none", *capacity, howMany));
  const ImportedLink& first = *lacking.front();
  try {
    source_.refuse(first.offset, fmt::format("the link from {} to {} has no capacity ({} of {} lack one); give "
                                             "--capacity X, or name its column with --column capacity=HEADER",
                                             inQuotes(first.spec.source), inQuotes(first.spec.target), lacking.size(),
                                             links_.size()));
  } catch (const InputError& refusal) {
    if (!allowsUnbuiltLinks_) throw;
    reading_.missingCapacity = refusal.what();
  }
  notes().warn(fmt::format("took {} with no installed capacity to be still to build", howMany));
}

void Importer::submitLinks() {
  // A link whose way back differs becomes two, and circuits and offers name their links, so default ids are needed
  // beforehand.
  const bool needsIds = std::ranges::any_of(links_, [](const ImportedLink& link) {
    return link.statesWayBack() || !link.circuit.empty() || !link.spec.reverse.empty() || link.upgrades.isStated();
  });
  for (std::size_t l = 0; needsIds && l < links_.size(); ++l) {
    if (links_[l].spec.id.empty()) links_[l].spec.id = fmt::format("l{}", l);
  }
  pairStatedCircuits(links_, notes());
  for (; !links_.empty(); links_.pop_front()) {
    ImportedLink& link = links_.front();
    keepOffer(link);
    const auto submit = [&] { source_.at(link.offset, [&] { builder_.addLink(link.spec); }); };
    if (link.statesWayBack() && !link.isLoop()) {
      link.spec.bidirectional = false;
      submit();
      link.spec.id += ":rev";
      link.spec.capacity = link.reverseCapacity.value_or(link.spec.capacity);
      if (link.reverseMetric) link.spec.metric = link.reverseMetric;
      link.turn();
    }
    submit();
  }
}

void Importer::keepOffer(const ImportedLink& link) {
  if (!link.upgrades.isStated() || link.isLoop()) return;
  if (!link.spec.channel.empty()) return notes().count(kNothingToUpgrade, link.spec.id);
  offers_.push_back({link.offset, link.spec.id, link.upgrades});
  if (link.spec.bidirectional || link.statesWayBack())
    offers_.push_back({link.offset, link.spec.id + ":rev", link.upgrades});
}

Network Importer::withOffers(const Network& network) {
  std::vector<std::pair<ResourceIndex, Upgrades>> offers;
  std::vector<StatedOffer> stated = std::exchange(offers_, {});
  for (auto& [offset, id, upgrades] : stated) {
    if (const auto own = network.findResource(ResourceKind::Link, id)) {
      offers.emplace_back(*own, std::move(upgrades));
    } else {
      notes().count(kNothingToUpgrade, id);
    }
  }
  try {
    return withUpgrades(network, offers);
  } catch (const UnlikeOffers& error) {
    const auto second = std::ranges::find(stated, network.links()[error.reverse].id, &StatedOffer::linkId);
    source_.refuse(second->offset,
                   withWayOut(error.what(), error.modulesDiffer ? field::kUpgrades : field::kMaxUpgrades));
  }
}

Network Importer::buildLinks() {
  dropAbsentLinks();
  if (links_.empty()) source_.refuse("the file has no links; if it holds traffic, name it after the network's file");
  addLinkedDoubtfulNodes();
  resolveEnds();
  settleChannels(links_, notes());
  settleDirections(links_, reading_);
  const auto positionOf = [&](const std::string& id) {
    const auto node = builder_.findNode(id);
    return node ? positions_[*node] : std::nullopt;
  };
  fillDelays(links_, positionOf, notes());
  fillCapacities();
  submitLinks();
  Network network = withOffers(source_.inFile([&] { return builder_.build(notes().asDropped()); }));
  if (options().links.empty()) warnIfAllOneWay(network, notes());
  try {
    if (!options().links.empty() && options().links != "one-way")
      network = withBothDirections(network, reading_, !keepsMissingDirections_);
  } catch (const InputError& error) {
    source_.refuse(fmt::format("--links {}: {}", options().links, error.what()));
  }
  return withGatewaysNamed(network, reading_);
}

TrafficImporter& Importer::traffic() {
  if (!traffic_) traffic_.emplace(source_, reading_, wantsLinks() ? ownNodes_.emplace(buildLinks()) : *givenNodes_);
  return *traffic_;
}

Network Importer::finish() {
  if (!traffic_ && !wantsLinks()) source_.refuse("the file has no commodities, so it cannot serve as TRAFFIC");
  Network network = traffic_ ? traffic_->build() : buildLinks();
  if (wantsTraffic() && network.commodities().empty() && !(wantsLinks() && reading_.mayLackTraffic)) {
    if (wantsLinks()) refuseMissingTraffic(source_);
    notes().warn("the file lists no traffic");
  }
  return network;
}

}  // namespace cglad::io
