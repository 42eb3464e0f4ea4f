#pragma once

#include <deque>
#include <set>
#include <string>
#include <vector>

#include "io/frr/adjacencies.h"
#include "io/frr/database.h"

namespace cglad::io::frr {

/// The links of a database. A broadcast network becomes a link for each ordered pair of its routers, since that is
/// how they forward: to the next router's address, at the metric of their own port.
///
/// FRR's IS-IS prints one edge for each port, to a neighbour of its choice, and only the subnet shows that the ports
/// belong together. Where a database has a pseudonode, the edges to and from that are the ports.
class Topology {
 public:
  Topology(const Source& source, const Database& database, Notes& notes);
  Topology(const Topology&) = delete;
  Topology& operator=(const Topology&) = delete;
  ~Topology() = default;

  /// Their ports live as long as this does.
  std::vector<Adjacency>& adjacencies() { return adjacencies_; }
  [[nodiscard]] bool isPseudonode(const std::string& vertex) const { return pseudonodes_.contains(vertex); }

 private:
  /// A router's place on a broadcast network. The `local` of both edges is the router's interface.
  struct Attachment {
    const Edge* sending = nullptr;
    const Edge* receiving = nullptr;
  };
  void findPseudonodes(const Database& database);
  void addPseudonodeNetworks(std::vector<Adjacency> ports);
  void addSubnetNetworks(const Database& database, const std::vector<const Edge*>& edges);
  void addNetwork(const std::vector<Attachment>& attachments);
  void addPointToPoint(const Edge& edge);

  const Source& source_;
  Notes& notes_;
  std::set<std::string> pseudonodes_;
  std::deque<Edge> ports_;
  std::vector<Adjacency> adjacencies_;
  std::size_t broadcastLinks_ = 0;
};

}  // namespace cglad::io::frr
