#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/buckets.h"
#include "cglad/estimate.h"
#include "evaluation/trial/policy_tracer.h"
#include "model/scenarios.h"

// From counters to traffic, and to what any traffic with those counters could do.
namespace cglad::estimation {

/// What a unit of a commodity adds to something, or the other way round.
struct Entry {
  std::uint32_t index = 0;
  double amount = 0;
};

/// Where each commodity's traffic goes in one period, while some links are down. It serves one thread.
class Paths {
 public:
  Paths(const igp::Topology& topology, std::span<const LinkIndex> down, std::size_t period);

  /// The links with the load that a unit of it puts on each. A policy may pass one twice. They hold until the next
  /// call.
  std::span<const Entry> loadsOf(CommodityIndex commodity);

 private:
  const igp::Topology& topology_;
  std::size_t period_;
  evaluation::ForwardingTable table_;
  evaluation::PolicyTracer tracer_;
  std::vector<Entry> loads_;
};

/// Adds up amounts by index, in time that does not depend on how many indices there are.
class Sums {
 public:
  explicit Sums(std::size_t count) : sums_(count), isListed_(count) {}

  void add(std::uint32_t index, double amount) {
    if (!isListed_[index]) listed_.push_back(index);
    isListed_[index] = true;
    sums_[index] += amount;
  }
  [[nodiscard]] double operator[](std::uint32_t index) const { return sums_[index]; }
  /// Those that are not 0. It starts again from nothing.
  std::vector<Entry> take();

 private:
  std::vector<double> sums_;
  std::vector<bool> isListed_;
  std::vector<std::uint32_t> listed_;
};

/// What each commodity adds to each counter, in the periods of one phase. One that is cut off adds nothing.
struct RoutingMatrix {
  /// Throws `InputError` if it would be too large.
  RoutingMatrix(const igp::Topology& topology, const Counters& counters, const Phase& phase);

  /// The counters' loads under these demands.
  [[nodiscard]] std::vector<double> loadsUnder(std::span<const double> demands) const;

  std::size_t counterCount;
  Buckets<Entry> countersOf;  ///< For each commodity.
  std::vector<bool> isCutOff;
};

}  // namespace cglad::estimation
