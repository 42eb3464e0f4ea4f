#include "io/import/ports.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Note kReportedAgain{"skipped", "row", "rows", " with the same two ports as an earlier one",
                              NoteKind::Dropped};

/// A column of ports may as well hold their type, such as `10GE`.
bool namesAPort(std::string_view name) {
  return !name.empty() && !findQuantity(name, Dimension::Rate).value_or(Quantity()).unit;
}

/// The first row for each pair of ports, in each direction.
class Reports {
 public:
  ImportedLink* find(const ImportedLink& link, bool turned) const {
    PortName near(link.spec.sourcePort);
    PortName far(link.spec.targetPort);
    if (turned) std::swap(near, far);
    const LinkSpec& spec = link.spec;
    const auto [begin, end] = byEnds_.equal_range(
        {turned ? spec.target : spec.source, turned ? spec.source : spec.target, near.number, far.number});
    const auto found = std::find_if(begin, end, [&](const auto& entry) {
      return near.hasKindOf(PortName(entry.second->spec.sourcePort)) &&
             far.hasKindOf(PortName(entry.second->spec.targetPort));
    });
    return found == end ? nullptr : found->second;
  }

  void add(ImportedLink& link) {
    byEnds_.insert({{link.spec.source, link.spec.target, PortName(link.spec.sourcePort).number,
                     PortName(link.spec.targetPort).number},
                    &link});
  }

 private:
  std::multimap<std::tuple<std::string, std::string, std::string, std::string>, ImportedLink*> byEnds_;
};

void takeFurtherReport(ImportedLink& link, const ImportedLink& again, const Source& source) {
  if (again.isDown) return;
  if (link.isDown) link = again;
  const auto take = [&](std::string_view key, std::optional<double>& known, std::optional<double> stated) {
    if (known && stated && known != stated) {
      source.refuse(again.offset,
                    fmt::format("an earlier row has the same two ports, {} and {}, with another {}; keep one, or give "
                                "--column source_port= if they are different links",
                                inQuotes(again.spec.sourcePort), inQuotes(again.spec.targetPort), key));
    }
    if (!known) known = stated;
  };
  take("capacity", link.capacity, again.capacity);
  take("metric", link.spec.metric, again.spec.metric);
  take("delay", link.delay, again.delay);
}

/// Each row is then the direction from its own end.
void pairReports(ImportedLink& link, ImportedLink& reverse) {
  // A circuit that is gone may have left its ports to another.
  if (link.isDown != reverse.isDown && link.circuit != reverse.circuit) return;
  link.isDown = reverse.isDown = link.isDown || reverse.isDown;
  for (ImportedLink* one : {&link, &reverse}) {
    if (one->circuit.empty()) one->circuit = fmt::format("{} {}", link.spec.source, link.spec.sourcePort);
    one->dropWayBack();
  }
}

}  // namespace

PortName::PortName(std::string_view name) {
  const std::size_t digit = name.find_first_of("0123456789");
  const std::size_t begin = digit == std::string_view::npos ? 0 : digit;
  kind = lowered(trimmed(name.substr(0, begin)));
  number = lowered(asName(name.substr(begin)));
}

void joinReportsOfPorts(Importer& importer, std::size_t first) {
  ImportedLinks& links = importer.links();
  Reports reports;
  std::vector<ImportedLink*> kept;
  std::size_t size = first;
  for (std::size_t l = first; l < links.size(); ++l) {
    const bool hasPorts = namesAPort(links[l].spec.sourcePort) && namesAPort(links[l].spec.targetPort);
    if (ImportedLink* earlier = hasPorts ? reports.find(links[l], false) : nullptr) {
      takeFurtherReport(*earlier, links[l], importer.source());
      importer.notes().count(kReportedAgain, fmt::format("{} {}", links[l].spec.source, links[l].spec.sourcePort));
      continue;
    }
    ImportedLink& link = links[size++];
    if (&link != &links[l]) link = std::move(links[l]);
    if (hasPorts) reports.add(*kept.emplace_back(&link));
  }
  for (ImportedLink* link : kept) {
    ImportedLink* reverse = reports.find(*link, true);
    if (reverse != nullptr && link->offset < reverse->offset && !link->isLoop()) pairReports(*link, *reverse);
  }
  links.resize(size);
}

}  // namespace cglad::io
