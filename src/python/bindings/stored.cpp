// The native format, in files and in pickles.
#include <algorithm>
#include <sstream>

#include "arrays.hpp"
#include "bindings.hpp"
#include "geograph/io.hpp"
#include "gil.hpp"
#include "interruptible.hpp"

namespace geograph::python {
namespace {

/// A file's text is in bytes, since a damaged one need not hold UTF-8.
nb::bytes to_bytes(std::string_view text) { return nb::bytes(text.data(), text.size()); }

const Column* column_of_ids(const io::Metadata& metadata) {
  const auto columns = metadata.attributes.columns();
  const auto found = std::ranges::find(columns, metadata.id_column, &Column::name);
  return found == columns.end() ? nullptr : &*found;
}

/// Ids are text, so it is their column among the attributes that tells whether they were numbers.
bool are_ids_numbers(const io::Metadata& metadata) {
  const Column* const column = column_of_ids(metadata);
  return column != nullptr &&
         std::ranges::all_of(
             std::views::iota(std::size_t{0}, column->size()),
             [&](std::size_t row) { return (*column)[row].type() == CellType::number; });
}

void add_id_numbers(io::Metadata& metadata, const Vector<double>& numbers) {
  Column column(metadata.id_column);
  for (const double number : span_of(numbers)) column.push_number(number);
  metadata.attributes = Table(numbers.size());
  metadata.attributes.add(std::move(column));
}

std::pair<Region, io::Metadata> load_file(const std::filesystem::path& path) {
  return interruptibly([path](Caller&) {
    io::Metadata metadata;
    const Region region = io::load(path, metadata);
    return std::pair(region, std::move(metadata));
  });
}

nb::bytes save_bytes(const Region& region, const io::Metadata& metadata) {
  return to_bytes(interruptibly([=](Caller&) {
    std::ostringstream out;
    io::save(region, out, metadata);
    return std::move(out).str();
  }));
}

std::pair<Region, io::Metadata> load_bytes(const nb::bytes& bytes) {
  return interruptibly([in = std::istringstream({bytes.c_str(), bytes.size()})](Caller&) mutable {
    io::Metadata metadata;
    const Region region = io::load(in, metadata);
    return std::pair(region, std::move(metadata));
  });
}

/// It runs to its end: a write that went on after an interrupt could replace a later one.
void save_file(const Region& region, const std::filesystem::path& path,
               const io::Metadata& metadata) {
  const ReleasedGil released;
  io::save(region, path, metadata);
}

}  // namespace

void bind_stored(nb::module_& module) {
  nb::class_<io::Metadata>(module, "Metadata")
      .def(nb::init<std::vector<std::string>, std::string, std::string>())
      .def("ids",
           [](const io::Metadata& self) {
             nb::list ids;
             for (const std::string& id : self.ids) ids.append(to_bytes(id));
             return ids;
           })
      .def("id_column", [](const io::Metadata& self) { return to_bytes(self.id_column); })
      .def("crs", [](const io::Metadata& self) { return to_bytes(self.crs); })
      .def("are_ids_numbers", are_ids_numbers)
      .def("add_id_numbers", add_id_numbers);
  module.def("save_file", save_file).def("load_file", load_file);
  module.def("save_bytes", save_bytes).def("load_bytes", load_bytes);
}

}  // namespace geograph::python
