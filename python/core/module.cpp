#include <vector>

#include "bindings.h"
#include "command_line.h"

namespace cglad::python {
namespace {

void translateError(const std::exception_ptr& thrown, void* /*payload*/) {
  const auto raise = [](const char* type, const Error& error) {
    const nb::object raised = nb::module_::import_("cglad._errors").attr(type);
    const nb::object message = nb::module_::import_("cglad._messages").attr("in_python")(printable(error.what()));
    PyErr_SetObject(raised.ptr(), message.ptr());
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const Error& error) {
    raise("Error", error);
  }
}

int runCommandLine(const nb::list& arguments) {
  std::vector<std::string> words{"cglad"};
  for (const nb::handle argument : arguments) words.push_back(stringOf(nb::cast<nb::bytes>(argument)));
  std::vector<char*> pointers(words.size() + 1);
  for (const std::size_t w : indicesOf(words)) pointers[w] = words[w].data();
  return app::runCommandLine(static_cast<int>(words.size()), pointers.data());
}

}  // namespace
}  // namespace cglad::python

NB_MODULE(_core, module) {
  using namespace cglad::python;
  // Notebooks and cluster workers often end with objects alive, which is no fault to report.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translateError);
  module.attr("version") = cglad::kVersion;
  module.def("printable", &cglad::printable);
  module.def("run_command_line", &runCommandLine);
  bindNetwork(module);
  bindOptions(module);
  bindInputs(module);
  bindResults(module);
  bindSolving(module);
}
