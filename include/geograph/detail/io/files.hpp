// Opening files, and naming them in errors.
#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <new>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "geograph/detail/base/system.hpp"
#include "geograph/error.hpp"

namespace geograph::detail {

/// Bytes that can be read at any offset: a file on disk, or one unpacked in memory.
class Source {
 public:
  /// A pipe is read into memory. Throws IoError.
  static Source open(const std::filesystem::path& path);
  explicit Source(std::string bytes = {}) : memory_(std::move(bytes)), size_(memory_.size()) {}

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] bool on_disk() const { return file_.is_open(); }
  /// Returns the count read, which is short only at the end.
  std::size_t read(std::uint64_t offset, std::span<char> out);
  std::string read(std::uint64_t offset, std::size_t count);
  std::string read_all() &&;

 private:
  std::ifstream file_;
  /// All the bytes, or the part of the file from `window_start_` that was read last.
  std::string memory_;
  std::uint64_t window_start_ = 0;
  std::uint64_t size_;
};

std::string read_to_end(std::istream& in);

/// Throws if a write to the stream has failed.
void finish_writing(std::ostream& out);

/// A std::bad_alloc, as callers expect, that says which file was too large.
class OutOfMemory : public std::bad_alloc {
 public:
  // NOLINTNEXTLINE(bugprone-throw-keyword-missing): the member only holds the text.
  explicit OutOfMemory(const std::string& message) : message_(message) {}
  [[nodiscard]] const char* what() const noexcept override { return message_.what(); }

 private:
  /// Unlike a string, it is copied without throwing.
  std::runtime_error message_;
};

/// Runs `work`, and puts `name` in front of any error's message.
template <class Work>
auto naming_file(const std::string& name, Work work) {
  try {
    return work();
  } catch (const IoError& error) {
    throw IoError(error.code(), name + ": " + error.what(), error.units(), error.place());
  } catch (const RegionError& error) {
    throw RegionError(error.code(), name + ": " + error.what(), error.units(), error.place());
  } catch (const OutOfMemory& error) {
    throw OutOfMemory(name + ": " + error.what());
  } catch (const std::bad_alloc&) {
    throw OutOfMemory(name +
                      ": there is not enough memory for it. Make it smaller, or use fewer threads "
                      "or a machine with more memory");
  }
}

}  // namespace geograph::detail
