#include "objectives/fair/closed_levels.h"

#include "engine/closed_resources.h"
#include "objectives/fair/face_pricer.h"

namespace cglad {

void priceClosedResources(const Engine& engine, std::span<Level> levels) {
  const Context& context = engine.context();
  const Terms terms = engine.terms(1);
  if (terms.closedLinks.empty() || levels.empty()) return;
  Flows routes = engine.flows();
  resumeFromIncumbent(routes);

  // Nested levels count open paths alone, so the face is narrowed once more, now with the closed links on it.
  std::optional<OptimalFace> face;
  std::unique_ptr<Pricer> pricer = engine.makePricer();
  if (levels.front().tie != 0) {
    face.emplace(context, linkCostsIfOpened(terms), engine.capacities());
    pricer = std::make_unique<FacePricer>(context, *face);
  }
  for (Level& level : levels) {
    std::vector<double> prices = densePrices(level, context.instance.resourceCount());
    priceClosedResources(context, terms, routes, *pricer, prices);
    level.prices = sparsePrices(prices);
    // This fails only once time has run out, and then the later levels need no search.
    if (face) (void)face->narrow(level, routes);
  }
}

}  // namespace cglad
