#include "io/formats/formats.h"
#include "io/formats/sndlib.h"
#include "io/text/words.h"
#include "io/xml/xml.h"

namespace cglad::io {
namespace {

Sndlib::Pair endsOf(const Source& source, pugi::xml_node element) {
  return {offsetOf(element), element.attribute("id").value(), requiredText(source, element, "source"),
          requiredText(source, element, "target")};
}

void parseStructure(const Source& source, pugi::xml_node structure, Sndlib& file) {
  const pugi::xml_node nodes = structure.child("nodes");
  if (const pugi::xml_attribute type = nodes.attribute("coordinatesType"); !type.empty()) {
    file.inDegrees = std::string_view(type.value()) == "geographical";
  }
  for (const pugi::xml_node node : nodes.children("node")) {
    Sndlib::Site& site = file.sites.emplace_back(Sndlib::Site{offsetOf(node), requiredAttribute(source, node, "id")});
    if (const pugi::xml_node coordinates = node.child("coordinates"); !coordinates.empty()) {
      site.x = requiredText(source, coordinates, "x");
      site.y = requiredText(source, coordinates, "y");
    }
  }
  for (const pugi::xml_node element : structure.child("links").children("link")) {
    Sndlib::Pair& link = file.links.emplace_back(endsOf(source, element));
    if (const pugi::xml_node installed = element.child("preInstalledModule"); !installed.empty()) {
      link.amount = requiredText(source, installed, "capacity");
    }
    for (const pugi::xml_node offer : element.child("additionalModules").children("addModule")) {
      for (const char* key : {"capacity", "cost"}) link.modules.push_back(trimmed(offer.child(key).text().get()));
    }
    link.hasMore =
        element.child("routingCost").text().as_double() != 0 || element.child("setupCost").text().as_double() != 0;
  }
}

}  // namespace

void readSndlibXml(Importer& importer, pugi::xml_node root) {
  const Source& source = importer.source();
  Sndlib file{.unit = trimmed(root.child("meta").child("unit").text().get())};
  parseStructure(source, root.child("networkStructure"), file);
  if (!root.child("demands").empty()) file.demands.emplace();
  for (const pugi::xml_node element : root.child("demands").children("demand")) {
    Sndlib::Pair& demand = file.demands->emplace_back(endsOf(source, element));
    demand.amount = requiredText(source, element, "demandValue");
    demand.routingUnit = trimmed(element.child("routingUnit").text().get());
    demand.hasMore = !element.child("maxPathLength").empty();
    if (!element.child("admissiblePaths").first_child().empty()) ++file.demandsWithPaths;
  }
  importSndlib(importer, file);
}

}  // namespace cglad::io
