#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "cglad/builder.h"
#include "io/import/headers.h"
#include "io/import/imported_link.h"
#include "io/import/loose_values.h"
#include "io/import/node_names.h"
#include "io/import/reading.h"
#include "io/import/traffic.h"
#include "io/text/source.h"

namespace cglad::io {

/// What every reader feeds: first nodes and links, then traffic. Defaults, warnings and errors are written here, once.
class Importer {
 public:
  /// Reads a network.
  Importer(const Source& source, Reading& reading);
  /// Reads traffic for the network of `nodes`, passing over any nodes and links.
  Importer(const Source& source, Reading& reading, const NodeFinder& nodes);

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const InputOptions& options() const { return reading_.options; }
  [[nodiscard]] bool wantsLinks() const { return givenNodes_ == nullptr; }
  [[nodiscard]] bool wantsTraffic() const;
  Reading& reading() { return reading_; }
  Notes& notes() { return reading_.notes; }
  /// What each attribute name met so far could stand for. A file repeats the same few for every element.
  auto& attributeMatches() { return attributeMatches_; }
  LooseValues& looseValues() { return looseValues_; }

  // These need `wantsLinks()`.
  /// Drops a position that is not in degrees.
  void addNode(std::size_t offset, Node node);
  /// For what may be no node at all, such as a drawing's frame. Unless a link ends at it, it is skipped under `note`.
  void addIfLinked(std::size_t offset, Node node, const Note& note) {
    doubtful_.push_back({offset, std::move(node), &note});
  }
  /// Other technologies take their capacity from the options.
  void addTechnology(std::string_view id, double capacity);
  void addLink(ImportedLink link);
  /// Gives a link the metric that its format implies, unless `--column` says otherwise or no link's fits.
  void offerMetric(ImportedLink& link, double metric);
  /// Those added so far, for a format whose rules look at them all.
  ImportedLinks& links() { return links_; }
  /// For formats whose names need not be unique: if one is repeated, all links get default ids.
  void dropRepeatedLinkIds();
  /// Those that are down, or have a word such as `None` for an end. For a reader whose rules must not see them.
  void dropAbsentLinks();
  /// For a map that has measured each direction: `--links` then brings back none that it found dead.
  void keepMissingDirections() { keepsMissingDirections_ = true; }
  /// For a format that is made for planning: a link that is left without a capacity is still to build.
  void allowUnbuiltLinks() { allowsUnbuiltLinks_ = true; }

  /// Ends the nodes and links. Calling it says that the file holds traffic, be it none.
  TrafficImporter& traffic();

  Network finish();

 private:
  struct DoubtfulNode {
    std::size_t offset = 0;
    Node node;
    const Note* note = nullptr;
  };
  struct StatedOffer {
    std::size_t offset = 0;
    std::string linkId;
    Upgrades upgrades;
  };
  void addLinkedDoubtfulNodes();
  void resolveEnds();
  void fillTechnologies(ImportedLink& link);
  void fillCapacities();
  void submitLinks();
  void keepOffer(const ImportedLink& link);
  Network withOffers(const Network& network);
  Network buildLinks();

  const Source& source_;
  Reading& reading_;
  const NodeFinder* givenNodes_ = nullptr;
  std::unordered_map<std::string, std::vector<FieldMatch>> attributeMatches_;
  LooseValues looseValues_{source_};

  NetworkBuilder builder_;
  NodeNames names_;
  std::vector<std::optional<Position>> positions_;
  /// The id of the node with each label, or nothing where several have it.
  std::unordered_map<std::string, std::string> idsByLabel_;
  std::vector<DoubtfulNode> doubtful_;
  NameTable technologies_;
  ImportedLinks links_;
  /// They are added last, since a link may turn out to have no capacity of its own.
  std::vector<StatedOffer> offers_;
  bool keepsMissingDirections_ = false;
  bool allowsUnbuiltLinks_ = false;

  std::optional<NodeFinder> ownNodes_;
  std::optional<TrafficImporter> traffic_;
};

/// Whether the options put other traffic in place of the network's own.
bool replacesTraffic(const InputOptions& options);

[[noreturn]] void refuseMissingTraffic(const Source& source);

}  // namespace cglad::io
